using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Related;

/// <summary>Cuts one sequence into seeds, words that lie end to end, and finds where each occurs in another.</summary>
internal static class SeedMatches
{
    public const int Absent = -1;

    /// <summary>The seed may occur more than once, or in a place that is of no use.</summary>
    public const int Elsewhere = -2;

    /// <summary>The shortest words that mostly do not occur by chance in so many letters.</summary>
    public static int LengthFor(MatrixCoder codes, int letters)
    {
        var bits = codes.IsNucleotide ? 2 : Math.Clamp(BitOperations.Log2((uint)codes.LetterCount), 1, 4);
        return (BitOperations.Log2((uint)letters) + 4 + bits) / bits;
    }

    /// <summary>Writes for each seed where its only occurrence starts, or why there is no such place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Find(
        MatrixCoder codes, ReadOnlySpan<byte> seeded, ReadOnlySpan<byte> other, int length, Span<int> places)
    {
        // Rare letters may share their bits with others. That can only make a seed seem to occur more often.
        var bits = codes.IsNucleotide ? 2 : BitOperations.Log2((uint)codes.LetterCount) + 1;
        Span<byte> ranks = stackalloc byte[256];
        for (var code = 0; code < codes.LetterCount; code++)
            ranks[code] = (byte)(codes.IsNucleotide ? (codes.Alphabet[code] >> 1) & 3 : code);

        var slotBits = BitOperations.Log2((uint)places.Length) + 2;
        using var slots = new Scratch<(uint Check, int Seed)>(1 << slotBits);
        using var filter = new Scratch<ulong>(Math.Max(1, (1 << slotBits) / 4));
        var table = new SeedTable(slots.Span, filter.Span, slotBits);
        var unused = Math.Max(0, 64 - (bits * length));
        for (var seed = 0; seed < places.Length; seed++)
        {
            var word = 0UL;
            foreach (var code in seeded.Slice(seed * length, length))
                word = (word << bits) | ranks[code];
            var first = table.Add(Hash(word, unused), seed);
            places[first] = places[seed] = first == seed ? Absent : Elsewhere;
        }

        Scan(other, ranks, (bits, length), table, places);
        for (var seed = 0; seed < places.Length; seed++)
        {
            if (places[seed] >= 0 && !seeded.Slice(seed * length, length).SequenceEqual(other.Slice(places[seed], length)))
                places[seed] = Absent;
        }
    }

    /// <summary>
    /// Drops all occurrences but a longest chain that runs forward in both sequences (by patience sorting), and returns
    /// how many are left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int KeepChain(Span<int> places, int length)
    {
        DropStrays(places, length);
        using var room = new Scratch<int>(2 * places.Length);
        var tails = room.Span[..places.Length];
        var earlier = room.Span[places.Length..];
        var count = 0;
        for (var seed = 0; seed < places.Length; seed++)
        {
            if (places[seed] < 0)
                continue;

            // Nearly always the longest chain can be extended, so that is tried first.
            var (fits, tooLong) = (0, count + 1);
            for (var tried = count; tooLong - fits > 1; tried = (fits + tooLong) / 2)
                (fits, tooLong) = places[tails[tried - 1]] + length <= places[seed] ? (tried, tooLong) : (fits, tried);
            earlier[seed] = fits > 0 ? tails[fits - 1] : -1;
            if (fits == count || places[seed] < places[tails[fits]])
                tails[fits] = seed;
            count = Math.Max(count, fits + 1);
        }

        for (int seed = places.Length - 1, inChain = count > 0 ? tails[count - 1] : -1; seed >= 0; seed--)
        {
            if (seed == inChain)
                inChain = earlier[seed];
            else if (places[seed] >= 0)
                places[seed] = Elsewhere;
        }

        return count;
    }

    /// <summary>An occurrence far from the diagonals of both its neighbours is chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropStrays(Span<int> places, int length)
    {
        var (last, lastDiagonal, hasNeighbour) = (-1, long.MinValue / 2, true);
        for (var seed = 0; seed < places.Length; seed++)
        {
            if (places[seed] < 0)
                continue;

            var diagonal = places[seed] - ((long)seed * length);
            var isNear = Math.Abs(diagonal - lastDiagonal) <= 2 * length;
            if (!isNear && !hasNeighbour)
                places[last] = Elsewhere;
            (last, lastDiagonal, hasNeighbour) = (seed, diagonal, isNear);
        }

        if (!hasNeighbour)
            places[last] = Elsewhere;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Scan(
        ReadOnlySpan<byte> text, ReadOnlySpan<byte> ranks, (int Bits, int Length) shape, SeedTable table, Span<int> places)
    {
        // The words that pass the filter are gathered without a branch, and looked up a block at a time.
        const int Block = 256;
        Span<(ulong Hash, int End)> passed = stackalloc (ulong, int)[Block];
        var (bits, unused, word) = (shape.Bits, Math.Max(0, 64 - (shape.Bits * shape.Length)), 0UL);
        ranks = ranks[..256];
        for (var start = 0; start < text.Length; start += Block)
        {
            var (count, end) = (0, start);
            foreach (var code in text.Slice(start, Math.Min(Block, text.Length - start)))
            {
                word = (word << bits) | ranks[code];
                var hash = Hash(word, unused);
                passed[count] = (hash, ++end);
                count += table.MayHold(hash);
            }

            foreach (var (hash, after) in passed[..count])
            {
                if (after >= shape.Length && table.Find(hash) is >= 0 and var seed)
                    places[seed] = places[seed] == Absent ? after - shape.Length : Elsewhere;
            }
        }
    }

    /// <summary>Fibonacci hashing of the bits that are in use; its high bits are the good ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Hash(ulong word, int unusedBits) => (word & (ulong.MaxValue >> unusedBits)) * 0x9E3779B97F4A7C15;

    /// <summary>An open hash table of seeds, behind a bit set that is small enough to stay in the cache.</summary>
    private readonly ref struct SeedTable
    {
        private readonly Span<(uint Check, int Seed)> _slots;
        private readonly Span<ulong> _filter;
        private readonly int _slotShift;

        public SeedTable(Span<(uint, int)> slots, Span<ulong> filter, int slotBits)
        {
            _slots = slots;
            _filter = filter;
            _slotShift = 64 - slotBits;
            slots.Fill((0, Absent));
            filter.Clear();
        }

        /// <summary>Returns the first seed with that hash.</summary>
        public int Add(ulong hash, int seed)
        {
            var bit = hash >> (_slotShift - 4);
            _filter[(int)(bit >> 6)] |= 1UL << (int)bit;
            ref var slot = ref SlotOf(hash);
            if (slot.Seed == Absent)
                slot = ((uint)hash, seed);
            return slot.Seed;
        }

        /// <summary>1 or 0.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int MayHold(ulong hash)
        {
            var bit = hash >> (_slotShift - 4);
            return (int)(_filter[(int)(bit >> 6)] >> (int)bit) & 1;
        }

        public int Find(ulong hash) => SlotOf(hash).Seed;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref (uint Check, int Seed) SlotOf(ulong hash)
        {
            var index = (int)(hash >> _slotShift);
            while (_slots[index].Seed != Absent && _slots[index].Check != (uint)hash)
                index = (index + 1) & (_slots.Length - 1);
            return ref _slots[index];
        }
    }
}

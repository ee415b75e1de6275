namespace BioGen.Motifs;

/// <summary>
/// The scores of background words. Each half of the motif lists its distinct scores, and a tail probability is one
/// walk along both lists: the square root of the work of listing all words.
/// </summary>
internal sealed class ScoreDistribution
{
    private const int LongestList = 1 << 18;
    private const int Pools = 1 << 16;

    // Both halves are sorted best first.
    private readonly (double Bits, double Chance)[] _left;
    private readonly (double Bits, double Chance)[] _right;
    private readonly double[] _rightTail;

    public ScoreDistribution(MotifTables tables)
    {
        _left = List(tables, 0, tables.Width / 2);
        _right = List(tables, tables.Width / 2, tables.Width);
        _rightTail = new double[_right.Length + 1];
        for (var index = 0; index < _right.Length; index++)
            _rightTail[index + 1] = _rightTail[index] + _right[index].Chance;
    }

    public double PValue(double bits) =>
        double.IsNaN(bits) ? throw new ArgumentException("The score is not a number.", nameof(bits))
        : bits == double.NegativeInfinity ? 1
        : Tail(bits - MotifTables.Tolerance).Chance;

    public double Threshold(double pValue)
    {
        // Sums of rounded products must not push a p-value that is exactly the one asked for above it.
        pValue *= 1 + 1e-12;
        var (low, high) = (_left[^1].Bits + _right[^1].Bits - 1, _left[0].Bits + _right[0].Bits + 1);
        for (var round = 0; round < 64 && high - low > MotifTables.Tolerance / 16; round++)
        {
            var middle = (low + high) / 2;
            (low, high) = PValue(middle) > pValue ? (middle, high) : (low, middle);
        }

        return Tail(high).Lowest;
    }

    private static (double Bits, double Chance)[] List(MotifTables tables, int start, int end)
    {
        (double Bits, double Chance)[] list = [(0, 1)];
        for (var position = start; position < end; position++)
        {
            var letters = tables.Background
                .Select((chance, letter) => (Bits: tables.Forward[(letter * tables.Width) + position], Chance: chance))
                .Where(letter => double.IsFinite(letter.Bits))
                .GroupBy(letter => letter.Bits, (bits, same) => (Bits: bits, Chance: same.Sum(each => each.Chance)))
                .OrderByDescending(letter => letter.Bits)
                .ToArray();
            list = list.Length * letters.Length <= LongestList ? Extend(list, letters) : Pool(list, letters);
        }

        return list;
    }

    private static (double, double)[] Extend(
        (double Bits, double Chance)[] list, (double Bits, double Chance)[] letters)
    {
        (double Bits, double Chance)[] merged = [];
        foreach (var (bits, chance) in letters)
        {
            var next = new (double Bits, double Chance)[merged.Length + list.Length];
            var count = 0;
            for (int old = 0, added = 0; old < merged.Length || added < list.Length;)
            {
                var entry = added == list.Length || (old < merged.Length && merged[old].Bits > list[added].Bits + bits)
                    ? merged[old++]
                    : (Bits: list[added].Bits + bits, Chance: list[added++].Chance * chance);
                if (count > 0 && next[count - 1].Bits == entry.Bits)
                    next[count - 1].Chance += entry.Chance;
                else
                    next[count++] = entry;
            }

            merged = next[..count];
        }

        return merged;
    }

    /// <summary>A pool stands at the mean of its scores, so one that holds a single score is still exact.</summary>
    private static (double, double)[] Pool((double Bits, double Chance)[] list, (double Bits, double Chance)[] letters)
    {
        var best = list[0].Bits + letters[0].Bits;
        var perBit = (Pools - 1) / (best - list[^1].Bits - letters[^1].Bits);
        var pools = new (double Loss, double Chance)[Pools];
        foreach (var letter in letters)
        {
            foreach (var entry in list)
            {
                var (loss, chance) = (best - entry.Bits - letter.Bits, entry.Chance * letter.Chance);
                ref var pool = ref pools[(int)Math.Clamp(loss * perBit, 0, Pools - 1)];
                pool = (pool.Loss + (loss * chance), pool.Chance + chance);
            }
        }

        var kept = Array.FindAll(pools, pool => pool.Chance > 0);
        return kept.Length == 0 ? [(best, 0)] : Array.ConvertAll(kept, at => (best - (at.Loss / at.Chance), at.Chance));
    }

    /// <summary>The chance of a score of at least <paramref name="bits"/>, and the lowest such score.</summary>
    private (double Chance, double Lowest) Tail(double bits)
    {
        var (total, lowest, reach) = (0.0, double.PositiveInfinity, _right.Length);
        foreach (var left in _left)
        {
            while (reach > 0 && left.Bits + _right[reach - 1].Bits < bits)
                reach--;
            if (reach == 0)
                break;
            total += left.Chance * _rightTail[reach];
            lowest = double.MinNative(lowest, left.Bits + _right[reach - 1].Bits);
        }

        return (Math.Min(1, total), lowest);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// What a word is, and a coarse copy of the matrix in bytes for the filters that run on every word hit. The
/// background's letters have the first codes; then come one for all other letters, and one that fences sequences in.
/// </summary>
internal sealed class WordModel
{
    /// <summary>The score of a fence against anything.</summary>
    public const sbyte AtFence = sbyte.MinValue;

    /// <summary>A table of all words has at most 2^this entries.</summary>
    private const int MaxKeyBits = 22;

    /// <summary>
    /// The default threshold of BLOSUM62 for three letters, 12, in nats. At blastp's 11 a search takes half as long
    /// again, and finds half a percent more.
    /// </summary>
    private const double NatsOfThreshold = 3.81;

    private readonly byte[] _codes;
    private readonly Background _background;
    private readonly bool _masks;
    private readonly double _lambda;
    private readonly double _unit;

    public WordModel(SubstitutionMatrix matrix, Background background, SearchOptions options)
    {
        (_background, _masks, _lambda) =
            (background, options.MasksLowComplexity, UngappedStatistics.Lambda(matrix, background));
        (Letters, Bits) = (background.Letters.Length, BitOperations.Log2((uint)background.Letters.Length - 1) + 1);
        _codes = background.Codes();
        var isBlast = options.Method == SearchMethod.Blast;
        HasNeighbours = isBlast && Letters > 8;
        Size = options.WordSize ?? Math.Max(2, (HasNeighbours ? 15 : isBlast ? MaxKeyBits : 12) / Bits);
        KeyLength = Math.Min(Size, MaxKeyBits / Bits);
        var (shortest, longest) =
            (isBlast ? (Letters > 8 ? 2 : 4) : 1, isBlast && !HasNeighbours ? 1000 : MaxKeyBits / Bits);
        if (Size < shortest || Size > longest)
            throw new ArgumentException(
                $"With this method and alphabet a word has {shortest} to {longest} letters, not {Size}.");
        if (options.Threshold is not null && !HasNeighbours)
            throw new ArgumentException("A threshold goes with protein BLAST; other words must match exactly.");

        var pairs = background.Letters.SelectMany(a => background.Letters, (a, b) => matrix[a, b]).ToList();
        _unit = pairs.TrueForAll(score => double.IsInteger(score) && Math.Abs(score) < 32) ? 1 : 0.2 / _lambda;
        Threshold = options.Threshold is { } given
            ? (int)Math.Ceiling(given / _unit)
            : (int)Math.Round(NatsOfThreshold * Size / 3 / _lambda / _unit);
        if (Threshold * _unit * _lambda < NatsOfThreshold * Size / 6)
            throw new ArgumentException(
                $"With a threshold of {options.Threshold}, too many words would be neighbours; "
                + "raise it, or use the exact method.");

        Scores = new sbyte[(Fence + 1) << RowBits];
        Scores.AsSpan().Fill(AtFence);
        var other = (background.IsNucleotide ? 'N' : 'X') is var wildcard && matrix.Accepts(wildcard)
            ? matrix[wildcard, background.Letters[0]]
            : pairs.Min();
        for (var a = 0; a <= Letters; a++)
        {
            for (var b = 0; b <= Letters; b++)
                Scores[(a << RowBits) + b] = ToCoarse(Math.Max(a, b) < Letters ? pairs[(a * Letters) + b] : other);
        }
    }

    /// <summary>A row of <see cref="Scores"/> has 2^this entries.</summary>
    public static int RowBits => 7;

    public int Letters { get; }

    public byte Fence => (byte)(Letters + 1);

    /// <summary>The bits of a letter in a word's key.</summary>
    public int Bits { get; }

    public int Size { get; }

    /// <summary>The letters of a word that are looked up; the rest of a long one is checked afterwards.</summary>
    public int KeyLength { get; }

    public bool HasNeighbours { get; }

    public bool AreRare => !HasNeighbours && KeyLength * Bits >= 20;

    public int Threshold { get; }

    public LetterGroups Groups => field ??= new(_background.Frequencies, Scores);

    /// <summary>A row for each code of the query.</summary>
    public sbyte[] Scores { get; }

    /// <summary>A coarse score that is worth that many bits without gaps.</summary>
    public int Coarse(double bits) => (int)Math.Clamp(bits * Math.Log(2) / _lambda / _unit, 1, 1e6);

    public double ToScore(int coarse) => coarse * _unit;

    public sbyte ToCoarse(double score) => (sbyte)Math.Clamp(Math.Round(score / _unit), -100, 100);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<byte> letters, Span<byte> codes)
    {
        for (var position = 0; position < letters.Length; position++)
            codes[position] = _codes[letters[position]];
    }

    /// <summary>The positions where a word of a query starts: of usual letters, and not masked.</summary>
    public IEnumerable<int> WordStarts(ReadOnlyMemory<byte> codes, int length, bool? masks = null)
    {
        var isMasked = masks ?? _masks ? LowComplexity.Find(codes.Span, _background) : new bool[codes.Length];
        for (int end = 0, run = 0; end < codes.Length; end++)
        {
            run = codes.Span[end] < Letters && !isMasked[end] ? run + 1 : 0;
            if (run >= length)
                yield return end + 1 - length;
        }
    }

    public string? WhyNoWords(ReadOnlySpan<byte> query)
    {
        var codes = new byte[query.Length];
        Encode(query, codes);
        var needed = HasNeighbours ? 2 * Size : Size;
        return query.Length < needed
            ? $"it is shorter than {(HasNeighbours ? "two words" : "a word")} of {Size} letters; use the exact method"
            : WordStarts(codes, Size).Any() ? null
            : WordStarts(codes, Size, masks: false).Any()
                ? "all of it is masked as low complexity; switch masking off, or use the exact method"
            : $"it has no {Size} unambiguous letters in a row; use the exact method";
    }

    /// <summary>Adds the keys of the words that score at least the threshold against this one, and its own.</summary>
    /// <param name="word">Its codes.</param>
    /// <param name="rows">The rows of its positions in <paramref name="scores"/>.</param>
    /// <param name="scores">A table like <see cref="Scores"/>.</param>
    /// <param name="keys">Receives the keys.</param>
    public void AddNeighbours(ReadOnlySpan<byte> word, ReadOnlySpan<int> rows, sbyte[] scores, List<int> keys)
    {
        Span<int> bestOfRest = stackalloc int[word.Length + 1];
        var (own, ownScore) = (0, 0);
        bestOfRest[^1] = 0;
        for (var position = word.Length - 1; position >= 0; position--)
        {
            var row = scores.AsSpan(rows[position] << RowBits, Letters);
            var best = sbyte.MinValue;
            foreach (var score in row)
                best = Math.Max(best, score);
            bestOfRest[position] = bestOfRest[position + 1] + best;
            (own, ownScore) =
                (own | (word[position] << (Bits * (word.Length - 1 - position))), ownScore + row[word[position]]);
        }

        if (HasNeighbours)
            Spell(rows[..word.Length], scores, bestOfRest[1..], 0, Threshold, keys);
        if (!HasNeighbours || ownScore < Threshold)
            keys.Add(own);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spell(
        ReadOnlySpan<int> rest, sbyte[] scores, ReadOnlySpan<int> bestAfter, int key, int needed, List<int> keys)
    {
        for (var letter = 0; letter < Letters; letter++)
        {
            var left = needed - scores[(rest[0] << RowBits) + letter];
            if (left > bestAfter[0])
                continue;
            if (rest.Length == 1)
                keys.Add((key << Bits) | letter);
            else
                Spell(rest[1..], scores, bestAfter[1..], (key << Bits) | letter, left, keys);
        }
    }
}

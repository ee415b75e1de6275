using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// A target's alphabet reduced to 16 groups of letters that score alike, so that one byte shuffle looks up a vector of
/// scores. For BLOSUM62 four pairs are joined.
/// </summary>
internal sealed class LetterGroups
{
    private const int Count = 16;

    /// <summary>A shuffle gives 0 for this code, which unusual letters and fences get.</summary>
    private const byte None = 0x80;

    private readonly byte[] _groups = new byte[256];
    private readonly double[] _shares;

    /// <param name="frequencies">Those of the letters.</param>
    /// <param name="scores">The table of <see cref="WordModel.Scores"/>.</param>
    public LetterGroups(double[] frequencies, sbyte[] scores)
    {
        var letters = Enumerable.Range(0, frequencies.Length).ToArray();
        int Score(int code, int letter) => scores[(code << WordModel.RowBits) + letter];
        double Share(IEnumerable<int> group) => group.Sum(letter => frequencies[letter]);

        // The squared error of taking a group's mean, weighted by how often relatives pair the two letters.
        double Error(int[] group) => letters.Sum(code =>
        {
            var mean = group.Sum(letter => frequencies[letter] * Score(code, letter)) / Share(group);
            return frequencies[code] * group.Sum(letter =>
                frequencies[letter] * Math.Pow(2, Score(code, letter) / 2.0) * Math.Pow(Score(code, letter) - mean, 2));
        });

        var groups = letters.Select(letter => new[] { letter }).ToList();
        while (groups.Count > Count)
        {
            var (first, second) = groups.SelectMany((a, place) => groups.Take(place), (a, b) => (a, b))
                .MinBy(pair => Error([.. pair.a, .. pair.b]));
            groups.Remove(first);
            groups[groups.IndexOf(second)] = [.. first, .. second];
        }

        _groups.AsSpan().Fill(None);
        foreach (var letter in letters)
            _groups[letter] = (byte)groups.FindIndex(group => group.Contains(letter));
        _shares = Array.ConvertAll(letters, letter => frequencies[letter] / Share(groups[_groups[letter]]));
        Rows = [.. scores.Chunk(1 << WordModel.RowBits).Select(row => RowOf(row))];
    }

    /// <summary>For each code of a query, its scores against the groups.</summary>
    public Vector256<sbyte>[] Rows { get; }

    /// <summary>The mean score of each group, in both halves of a vector.</summary>
    public Vector256<sbyte> RowOf(ReadOnlySpan<sbyte> scores)
    {
        Span<double> means = stackalloc double[Count];
        Span<sbyte> row = stackalloc sbyte[Count];
        for (var letter = 0; letter < _shares.Length; letter++)
            means[_groups[letter]] += _shares[letter] * scores[letter];
        for (var group = 0; group < Count; group++)
            row[group] = (sbyte)Math.Round(means[group]);
        return Vector256.Create(Vector128.Create<sbyte>(row));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<sbyte> LookUp(Vector256<sbyte> row, Vector256<sbyte> groups) => Avx2.IsSupported
        ? Avx2.Shuffle(row, groups)
        : Vector256.Create(
            Vector128.ShuffleNative(row.GetLower(), groups.GetLower()),
            Vector128.ShuffleNative(row.GetLower(), groups.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<byte> codes, Span<byte> groups)
    {
        for (var position = 0; position < codes.Length; position++)
            groups[position] = _groups[codes[position]];
    }
}

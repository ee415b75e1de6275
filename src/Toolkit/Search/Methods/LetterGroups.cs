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
    private readonly Vector256<sbyte>[] _rows;

    /// <param name="frequencies">Those of the letters.</param>
    /// <param name="score">
    /// The score of a query's code, be it a letter or one of the two after those, and a letter.
    /// </param>
    public LetterGroups(double[] frequencies, Func<int, int, int> score)
    {
        var letters = Enumerable.Range(0, frequencies.Length).ToArray();
        double Mean(int code, int[] group) =>
            group.Sum(letter => frequencies[letter] * score(code, letter)) / group.Sum(letter => frequencies[letter]);
        double Error(int[] group) => letters.Sum(code => Mean(code, group) is var mean
            ? frequencies[code] * group.Sum(letter =>
                frequencies[letter] * Math.Pow(2, score(code, letter) / 2.0) * Math.Pow(score(code, letter) - mean, 2))
            : 0);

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
        _rows = new Vector256<sbyte>[frequencies.Length + 2];
        for (var code = 0; code < _rows.Length; code++)
        {
            var row = new sbyte[Count];
            foreach (var (place, group) in groups.Index())
                row[place] = (sbyte)Math.Round(Mean(code, group));
            _rows[code] = Vector256.Create(Vector128.Create(row));
        }
    }

    /// <summary>For each code of a query, its scores against the groups, in both halves of a vector.</summary>
    public ReadOnlySpan<Vector256<sbyte>> Rows => _rows;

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

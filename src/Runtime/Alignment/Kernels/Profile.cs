using System.ComponentModel;
using System.Runtime.CompilerServices;
using BioGen.Pairwise;
using BioGen.Simd;

namespace BioGen.Kernels;

/// <summary>Vectors of one sequence's letters, to be scored against each letter of the alphabet.</summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Profile<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly TableNumbers _numbers;
    private readonly Span<TLanes> _scores;
    private readonly ReadOnlySpan<sbyte> _rows;
    private readonly int _stride;
    private readonly bool _holdsQuery;

    /// <summary>
    /// Vector k has its codes at k · <paramref name="stride"/>, and its scores at letter · count + k.
    /// </summary>
    internal Profile(in TableNumbers numbers, Span<TLanes> scores, int count, int stride, bool holdsQuery)
    {
        _numbers = numbers;
        _scores = scores;
        _rows = numbers.ByteRows(holdsQuery);
        (Count, _stride, _holdsQuery, Letters) = (count, stride, holdsQuery, numbers.Model.Codes.Alphabet.Length);
    }

    /// <summary>The number of vectors.</summary>
    public int Count { get; }

    /// <summary>
    /// The size of the alphabet. It is also the code of an ambiguous letter, and the next code is padding.
    /// </summary>
    public int Letters { get; }

    /// <summary>The score of equal letters.</summary>
    public readonly double Match => _numbers.Pair(0, 0);

    /// <summary>The score of different letters.</summary>
    public readonly double Mismatch => _numbers.Pair(0, 1);

    /// <summary>The score of an ambiguous letter.</summary>
    public readonly double Ambiguous => _numbers.Pair(0, Letters);

    internal ReadOnlySpan<byte> Source { get; set; }

    /// <summary>The score of a vector against a letter.</summary>
    public readonly ref TLanes this[int letter, int vector]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _scores[(letter * Count) + vector];
    }

    /// <summary>The codes of one vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes Codes(int vector) => TLanes.Widen(Source[(vector * _stride)..]);

    /// <summary>Fills every vector of every letter from the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void LookUp()
    {
        var vector = 0;
        for (; vector + 4 <= Count && !_rows.IsEmpty; vector += 4)
            LookUpFour(vector);
        for (; vector < Count; vector++)
            LookUp(vector);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ReadOnlySpan<byte> CodesOf(int vector) => Source.Slice(vector * _stride, MatrixCoder.Overhang);

    /// <summary>Each row of the matrix is then loaded a quarter as often.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void LookUpFour(int vector)
    {
        ReadOnlySpan<byte> a =
            CodesOf(vector), b = CodesOf(vector + 1), c = CodesOf(vector + 2), d = CodesOf(vector + 3);
        var scores = _scores;
        var count = Count;
        for (var rows = _rows; rows.Length >= ByteRow.Length; rows = rows[ByteRow.Length..], vector += count)
        {
            var row = rows[..ByteRow.Length];
            var four = scores.Slice(vector, 4);
            TLanes first = TLanes.LookUp(row, a), second = TLanes.LookUp(row, b);
            TLanes third = TLanes.LookUp(row, c), fourth = TLanes.LookUp(row, d);
            (four[0], four[1], four[2], four[3]) = (first, second, third, fourth);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void LookUp(int vector)
    {
        var codes = CodesOf(vector);
        var rows = _rows;
        var scores = _scores;
        if (rows.IsEmpty)
            Gather(vector, codes);
        for (var count = Count; rows.Length >= ByteRow.Length; rows = rows[ByteRow.Length..], vector += count)
            scores[vector] = TLanes.LookUp(rows[..ByteRow.Length], codes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Gather(int vector, ReadOnlySpan<byte> codes)
    {
        for (var letter = 0; letter <= Letters; letter++)
        {
            for (var lane = 0; lane < TLanes.Count; lane++)
            {
                var code = codes[lane];
                var score = code > Letters ? TLanes.Lowest
                    : _holdsQuery ? _numbers.Pair(code, letter)
                    : _numbers.Pair(letter, code);
                TLanes.Write(ref this[letter, vector], lane, score);
            }
        }
    }
}

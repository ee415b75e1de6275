using System.ComponentModel;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Pairwise.Related;

namespace BioGen.Kernels;

/// <summary>
/// The latest wavefronts of one pair (Marco-Sola and others 2021). That of penalty s holds, for each diagonal
/// k = column − row, the furthest column that is reached for s or less. The kernel takes each step over a difference;
/// this extends the result over matches, and chooses the next diagonals.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Wavefronts
{
    /// <summary>Extensions read this far past the letter where they stop.</summary>
    internal const int Overhang = 64;

    /// <summary>Each row has this many spare diagonals: one below, and a vector and one above.</summary>
    private const int Spare = 18;

    private const int Unreached = int.MinValue / 2;

    /// <summary>Receives each wavefront, until it has as many as it has room for.</summary>
    internal KeptWavefronts Kept;

    private readonly ReadOnlySpan<byte> _query;
    private readonly ReadOnlySpan<byte> _target;
    private readonly Span<int> _rings;
    private readonly WavefrontRange _range;
    private readonly int _stride;
    private readonly int _bestRows;
    private readonly int _gapRows;
    private int _lowest;
    private int _count;
    private bool _needsExtension;

    /// <param name="range">The diagonals to compute.</param>
    /// <param name="query">Followed by <see cref="Padding"/> codes that match nothing, as is the target.</param>
    /// <param name="target">In the same block of memory as the query.</param>
    /// <param name="rings">Room for <see cref="RingLength"/> numbers.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Wavefronts(
        scoped in WavefrontRange range, ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, Span<int> rings)
    {
        Debug.Assert(query.Length == range.Rows + Padding(range) && target.Length == range.Columns + Padding(range));
        _query = query;
        _target = target;
        _rings = rings;
        (_range, _stride, _needsExtension) = (range, range.Width + Spare, true);
        (_bestRows, _gapRows) = RingRows(range.Penalties);
        rings.Fill(Unreached);
        (_lowest, _count) = range.At(0);
        var starts = Current;
        for (var index = 0; index < starts.Length; index++)
            starts[index] = _lowest + index;
    }

    /// <summary>The penalties.</summary>
    public readonly Penalties Penalties => _range.Penalties;

    /// <summary>The penalty of the latest wavefront.</summary>
    internal int Penalty { get; private set; }

    /// <summary>The kernel returns once this wavefront is done.</summary>
    internal int PauseAt { get; set; }

    /// <summary>Only the diagonals that lead into this are computed.</summary>
    internal Cone? Focus { get; private set; }

    /// <summary>The first column where an alignment ends for <see cref="Penalty"/>, once there is one.</summary>
    internal int? EndColumn { get; private set; }

    private readonly Span<int> Current => _rings.Slice(Start(Penalty & (_bestRows - 1), 0), _count);

    /// <summary>Finishes the current wavefront. Returns true if the kernel is to compute the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        if (_needsExtension)
        {
            var columns = Current;
            Extend(columns);
            Kept.Offer(_lowest, columns);
            FindEnd(columns);
        }

        _needsExtension = EndColumn is null && Penalty < PauseAt;
        if (!_needsExtension)
            return false;

        (_lowest, _count) = _range.At(++Penalty);
        if (Focus is { } cone)
            (_lowest, _count) = cone.Clip(Penalty, _lowest, _count);
        return true;
    }

    /// <summary>
    /// The furthest columns for the current penalty less <paramref name="back"/>, on the current diagonals plus
    /// <paramref name="shift"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Best<TLanes>(int back, int shift)
        where TLanes : unmanaged, ILanes<TLanes> => Vectors<TLanes>((Penalty - back) & (_bestRows - 1), shift);

    /// <summary>The same for alignments that end with an insertion under one piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Insertions<TLanes>(int piece, int back, int shift)
        where TLanes : unmanaged, ILanes<TLanes> => Vectors<TLanes>(GapRow(2 * piece, back), shift);

    /// <summary>The same for alignments that end with a deletion under one piece.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Deletions<TLanes>(int piece, int back, int shift)
        where TLanes : unmanaged, ILanes<TLanes> => Vectors<TLanes>(GapRow((2 * piece) + 1, back), shift);

    /// <summary>A path may run on past the letters, by at most one for each unit of penalty.</summary>
    internal static int Padding(in WavefrontRange range) => range.MaxPenalty + Overhang;

    internal static long RingLength(in WavefrontRange range)
    {
        var (best, gap) = RingRows(range.Penalties);
        return (best + (2L * range.Penalties.Pieces * gap)) * (range.Width + Spare);
    }

    /// <summary>The most rows that any diagonal has got through.</summary>
    internal readonly int FurthestRow()
    {
        var columns = Current;
        var furthest = 0;
        for (var index = 0; index < columns.Length; index++)
            furthest = Math.Max(furthest, columns[index] - _lowest - index);
        return furthest;
    }

    internal readonly void Save(Span<int> checkpoint) => _rings.CopyTo(checkpoint);

    internal void Restore(scoped ReadOnlySpan<int> checkpoint, int penalty, Cone focus)
    {
        checkpoint.CopyTo(_rings);
        (Penalty, Focus, EndColumn) = (penalty, focus, null);
    }

    /// <summary>Powers of two, each above the furthest that the recurrence looks back.</summary>
    private static (int Best, int Gap) RingRows(Penalties penalties) =>
        (2 << BitOperations.Log2((uint)penalties.LargestStep), 2 << BitOperations.Log2((uint)penalties.Insertion(0)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountMatches(ref byte query, ref byte target)
    {
        var length = (nuint)0;
        while (Vector.LoadUnsafe(ref query, length) == Vector.LoadUnsafe(ref target, length))
            length += (nuint)Vector<byte>.Count;
        for (; ; length += sizeof(ulong))
        {
            if (Difference(ref Unsafe.Add(ref query, length), ref Unsafe.Add(ref target, length)) is not 0 and var bits)
                return (int)length + EqualLetters(bits);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Difference(ref byte query, ref byte target) =>
        Unsafe.ReadUnaligned<ulong>(ref query) ^ Unsafe.ReadUnaligned<ulong>(ref target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EqualLetters(ulong difference) => (BitConverter.IsLittleEndian
        ? BitOperations.TrailingZeroCount(difference)
        : BitOperations.LeadingZeroCount(difference)) >>> 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int GapRow(int ring, int back) =>
        _bestRows + (ring * _gapRows) + ((Penalty - back) & (_gapRows - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Start(int row, int shift) => (row * _stride) + 1 + _lowest - _range.Lowest + shift;

    /// <summary>
    /// What is computed past the last diagonal, or left over from earlier, is true, if not the furthest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<TLanes> Vectors<TLanes>(int row, int shift)
        where TLanes : unmanaged, ILanes<TLanes> => MemoryMarshal.CreateSpan(
            ref Unsafe.As<int, TLanes>(ref _rings[Start(row, shift)]),
            (int)((uint)(_count + TLanes.Count - 1) / (uint)TLanes.Count));

    /// <summary>
    /// Needs no bounds checks: every diagonal in range has been reached, and the padding ends each run.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Extend(Span<int> columns)
    {
        ref var target = ref MemoryMarshal.GetReference(_target);
        var toQuery = Unsafe.ByteOffset(in target, in MemoryMarshal.GetReference(_query)) - _lowest;
        for (var index = 0; index < columns.Length; index++, toQuery--)
        {
            var column = columns[index];
            Debug.Assert(column >= Math.Max(0, _lowest + index) && column + Overhang <= _target.Length);
            ref var inTarget = ref Unsafe.Add(ref target, (uint)column);
            var bits = Difference(ref Unsafe.Add(ref inTarget, toQuery), ref inTarget);
            columns[index] = column + EqualLetters(bits);
            if (bits == 0)
                columns[index] = column + CountMatches(ref Unsafe.Add(ref inTarget, toQuery), ref inTarget);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindEnd(scoped ReadOnlySpan<int> columns)
    {
        var last = _range.Columns - _range.Rows - _lowest;
        var endOfFirst = _range.Rows + _lowest;
        for (var index = Penalties.IsEndFree ? 0 : last; index <= last && (uint)index < columns.Length; index++)
        {
            if (columns[index] >= endOfFirst + index)
            {
                EndColumn = endOfFirst + index;
                return;
            }
        }
    }
}

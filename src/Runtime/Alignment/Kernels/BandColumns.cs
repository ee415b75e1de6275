using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Pairwise.Columns;

namespace BioGen.Kernels;

/// <summary>
/// Consecutive columns of a band. Each holds the band's rows in order, from its first on. The lanes past its last row
/// are set to the lowest value, and the lane before its first stands in for a start in row 0.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct BandColumns<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The gap costs.</summary>
    public WholeGap Gap { get; internal set; }

    /// <summary>For each row of the current column, the score of the cell above and to the left.</summary>
    public ReadOnlySpan<TLanes> Diagonal { get; private set; }

    /// <summary>The score of each row's pair.</summary>
    public ReadOnlySpan<TLanes> Pairs { get; private set; }

    /// <summary>To be filled with the current column's scores.</summary>
    public Span<TLanes> Scores { get; private set; }

    /// <summary>The lanes of the last vector that lie in the band.</summary>
    public TLanes LastMask { get; private set; }

    /// <summary>0, 1, 2 and so on.</summary>
    internal TLanes Indices { get; set; }

    internal Diagonals Band { get; set; }

    internal ReadOnlySpan<byte> Target { get; set; }

    /// <summary>For each letter its scores by row, from 0 for row 0 on; then a line of zeros for column 0.</summary>
    internal ReadOnlySpan<TLanes> Profile { get; set; }

    internal int ProfileStride { get; set; }

    /// <summary>The row that each line of the profile starts with.</summary>
    internal int ProfileStart { get; set; }

    /// <summary>The column before the first, and room for the others. Each starts with a vector for row −1.</summary>
    internal Span<TLanes> Columns { get; set; }

    internal int Stride { get; set; }

    /// <summary>For each piece, <see cref="Stride"/> vectors of the deletions that enter the next column.</summary>
    internal Span<TLanes> Deletions { get; set; }

    /// <summary>The column that is filled next.</summary>
    internal int Next { get; set; }

    internal int Last { get; set; }

    /// <summary>1 if the current column starts a row lower than the one before, else 0.</summary>
    private int Shift { get; set; }

    /// <summary>Goes on to the next column; false if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (Next > Last)
            return false;

        var (start, end) = Band.RowsIn(Next);
        var (lastVector, lastLane) = Math.DivRem((uint)(end - start - 1), (uint)TLanes.Count);
        var (count, letter) = ((int)lastVector + 1, Next == 0 ? (Profile.Length / ProfileStride) - 1 : Target[Next - 1]);
        Shift = start > 0 ? 1 : 0;
        Diagonal = Shifted(in Columns[1], Shift - 1, count);
        Pairs = Shifted(in Profile[letter * ProfileStride], start - ProfileStart, count);
        Columns = Columns[Stride..];
        Scores = Columns.Slice(1, count);
        var limit = TLanes.Broadcast((int)lastLane);
        LastMask = TLanes.Equal(TLanes.Max(Indices, limit), limit);
        Next++;
        return true;
    }

    /// <summary>The deletions under one piece that enter the current column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<TLanes> Entering(int piece) => Shifted(in Deletions[piece * Stride], Shift, Scores.Length);

    /// <summary>To be filled, in order, with those that leave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<TLanes> Leaving(int piece) => Deletions.Slice(piece * Stride, Scores.Length);

    /// <summary>0, step, 2 · step and so on.</summary>
    public readonly TLanes Ramp(double step)
    {
        var ramp = default(TLanes);
        for (var lane = 0; lane < TLanes.Count; lane++)
            TLanes.Write(ref ramp, lane, lane * step);
        return ramp;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<TLanes> Shifted(in TLanes first, int lanes, int count) => MemoryMarshal.CreateReadOnlySpan(
        ref Unsafe.AddByteOffset(ref Unsafe.AsRef(in first), (nint)lanes * (Unsafe.SizeOf<TLanes>() / TLanes.Count)), count);
}

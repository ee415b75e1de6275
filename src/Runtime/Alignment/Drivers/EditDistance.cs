using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Pairwise.Related;
using BioGen.Simd;

namespace BioGen.Pairwise;

/// <summary>
/// Unit-cost distance by the bit-parallel kernel, a strip of rows at a time. A global one fills only the cells whose
/// distance so far, plus the gap to the last diagonal, is within a threshold, and doubles that until the corner is
/// reached (Ukkonen 1985). Neither sequence is empty, and no flank of the query is free.
/// </summary>
internal ref struct EditDistance(EncodedPair pair) : ILaneWork
{
    /// <summary>How a cell may differ from the one to its left.</summary>
    public const byte Rise = 1, Fall = 2;

    private const int Margin = 16;

    /// <summary>Receives some rows of the last pass.</summary>
    public DistanceRows Kept;

    private readonly EncodedPair _pair = pair;
    private long _distance;

    /// <summary>
    /// The distance, if only <see cref="Kept"/> is wanted. Strips then start at row 0, and do not end at the last row.
    /// </summary>
    public long? Known { get; init; }

    public long Compute()
    {
        Debug.Assert(_pair.Rows > 0 && !_pair.Model.IsFree(FreeEnds.QueryStart | FreeEnds.QueryEnd));
        _pair.Options.Require(3.0 * _pair.Columns, "align shorter stretches of the target");
        _ = _pair.Rows <= 128 ? Run<OneLane<ulong>>() : LaneChoice.RunOn64Bits<EditDistance, ulong>(ref this);
        return _distance;
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        using var room = new Scratch<byte>((2 * (_pair.Columns + Margin)) + MatrixCoder.Overhang);
        var differences = room.Span[..(_pair.Columns + Margin)];
        var reversed = room.Span[differences.Length..];
        reversed.Clear();
        _pair.Target.CopyTo(reversed[Margin..]);
        reversed.Slice(Margin, _pair.Columns).Reverse();

        var (skew, everything) = (Math.Abs(_pair.Columns - _pair.Rows), 2L * (_pair.Rows + (long)_pair.Columns));
        var height = 64L * TLanes.Count;
        var isPruned = _pair.Model.Shape.FreeEnds == FreeEnds.None && _pair.Rows > 2 * height;
        var threshold = Known ?? (isPruned ? skew + height : everything);
        while (Fill<TLanes>(threshold, reversed, differences) is var (distance, share) && Known is null
            && (_distance = distance) > threshold)
        {
            // How far the pass got tells roughly what the whole needs.
            var estimate = skew + (1.1 * (threshold - skew) / share);
            var doubled = (2 * threshold) - skew;
            threshold =
                Math.Min(distance, estimate < 4 * doubled ? Math.Max((long)estimate, threshold * 5 / 4) : doubled);
        }

        return true;
    }

    /// <summary>
    /// Returns the distance, and the share of the rows that were passed within the threshold. Cells that are left out
    /// count as reached by gaps alone, so the distance is never too low.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Distance, double Share) Fill<TLanes>(
        long threshold, scoped ReadOnlySpan<byte> reversed, scoped Span<byte> differences)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var (rows, columns, height) = (_pair.Rows, _pair.Columns, 64 * TLanes.Count);
        var isStartFree = _pair.Model.IsFree(FreeEnds.TargetStart);
        differences.Fill(isStartFree ? default : Rise);
        Kept.Start(rows / height, Math.Min(threshold + (2 * height), columns));
        Span<TLanes> bits = stackalloc TLanes[8];

        // The live columns of the row above the next strip, and the distances at both their ends.
        var (first, last, atFirst, atLast) = (0, 0, 0L, 0L);

        // The first strip is padded at its top, with rows that hand row 0 down unchanged.
        var above = Known is null ? -((height - (rows % height)) % height) : 0;
        for (; above + height <= rows; above += height)
        {
            _pair.Options.CancellationToken.ThrowIfCancellationRequested();
            var (top, bottom) = (Math.Max(above, 0), above + height);
            var highestDiagonal = (threshold - atLast + (last - top) + (columns - rows)) / 2;
            var filledTo = last = (int)Math.Clamp(bottom + highestDiagonal, last, columns);
            Transpose(above, MemoryMarshal.Cast<TLanes, ulong>(bits), TLanes.Count);
            var steps = last - first + TLanes.Count - 1;
            var strip = new BitStrip<TLanes>
            {
                Query = bits,
                Rises = bits[7],
                Wild = isStartFree ? ~bits[7] : default,
                ReversedTarget = reversed[(Margin + columns - first - steps)..],
                Differences = differences.Slice(first, steps),
                Steps = steps,
            };
            ((UnitCostKernel)_pair.Model.Kernel).FillBitStrip(ref strip);

            atFirst += bottom - top;
            atLast = atFirst + differences[first..last].Count(Rise) - differences[first..last].Count(Fall);
            if (bottom == rows)
                break;

            var onLastDiagonal = columns - (rows - bottom);
            while (first < last && atFirst + Math.Abs(onLastDiagonal - first) > threshold)
                atFirst += Change(differences[first++]);
            while (last > first && atLast + Math.Abs(onLastDiagonal - last) > threshold)
                atLast -= Change(differences[--last]);
            if (atLast + Math.Abs(onLastDiagonal - last) > threshold)
                return (long.MaxValue, (bottom - (Math.Min(height, bottom) / 2.0)) / rows);
            differences[last..filledTo].Fill(Rise);
            Kept.Offer(bottom, first, atFirst, differences[first..last]);
        }

        return (
            _pair.Model.IsFree(FreeEnds.TargetEnd) ? atFirst + Least(differences[..columns]) : atLast + columns - last,
            1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Change(byte difference) => (difference & Rise) - (difference >> 1);

    /// <summary>
    /// Writes seven planes of code bits, and an eighth that marks the real rows. Ambiguous letters match nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Transpose(int above, Span<ulong> planes, int lanes)
    {
        var (ambiguous, padding) = ((byte)_pair.Model.Codes.Ambiguous, (byte)_pair.Model.Codes.Padding);
        Span<byte> codes = stackalloc byte[64 * lanes];
        var padded = Math.Max(-above, 0);
        _pair.Query[(above + padded)..(above + codes.Length)].Replace(codes[padded..], ambiguous, padding);
        codes[..padded].Fill((byte)(padding | 0x80));
        var words = MemoryMarshal.Cast<byte, ulong>(codes);
        var bytes = MemoryMarshal.AsBytes(planes);
        for (var plane = 0; plane < 8; plane++)
        {
            // The product gathers one bit from each of eight codes into its top byte.
            for (var word = 0; word < words.Length; word++)
                bytes[(plane * words.Length) + word] =
                    (byte)(((((plane < 7 ? words[word] : ~words[word]) >> plane) & 0x0101010101010101)
                        * 0x0102040810204080) >> 56);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Least(ReadOnlySpan<byte> differences)
    {
        var (total, least) = (0L, 0L);
        foreach (var difference in differences)
            least = Math.Min(least, total += Change(difference));
        return least;
    }
}

using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise;

/// <summary>
/// Unit-cost distance by the bit-parallel kernel. A global one is first sought in a narrow band, which is widened until
/// no path outside it could be better (Ukkonen 1985). Neither sequence is empty, and no flank of the query is free.
/// </summary>
internal ref struct EditDistance(EncodedPair pair) : ILaneWork
{
    private const int Margin = 16;
    private const byte Rise = 1;

    private readonly EncodedPair _pair = pair;
    private long _distance;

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
        using var reversed = new Scratch<byte>(_pair.Columns + Margin + MatrixCoder.Overhang);
        using var differences = new Scratch<byte>(_pair.Columns + Margin);
        reversed.Span.Clear();
        _pair.Target.CopyTo(reversed.Span[Margin..]);
        reversed.Span.Slice(Margin, _pair.Columns).Reverse();

        var skew = Math.Abs(_pair.Columns - _pair.Rows);
        var reach = _pair.Model.Shape.FreeEnds == FreeEnds.None ? 32L * TLanes.Count : int.MaxValue;
        while ((_distance = WithinBand<TLanes>(reach, reversed.Span, differences.Span)) > skew + (2 * reach))
            reach = Math.Min(3 * reach, ((_distance - skew) / 2) + 1);
        return true;
    }

    /// <summary>Cells outside the band count as reached by gaps alone, so the result is never too low.</summary>
    private readonly long WithinBand<TLanes>(long reach, ReadOnlySpan<byte> reversed, Span<byte> differences)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var (rows, columns, height) = (_pair.Rows, _pair.Columns, 64 * TLanes.Count);
        var isStartFree = _pair.Model.IsFree(FreeEnds.TargetStart);
        differences.Fill(isStartFree ? default : Rise);
        Span<TLanes> bits = stackalloc TLanes[8];
        var (corner, left) = (0L, 0);

        // The first strip is padded at its top, with rows that hand row 0 down unchanged.
        for (var above = -((height - (rows % height)) % height); above < rows; above += height)
        {
            _pair.Options.CancellationToken.ThrowIfCancellationRequested();
            var first = (int)Math.Clamp(above + Math.Min(0, columns - rows) - reach, 0, columns);
            var last = (int)Math.Min(columns, above + height + Math.Max(0, columns - rows) + reach);
            corner += Sum(differences[left..first]).Total + height + Math.Min(above, 0);
            left = first;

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
        }

        var (total, least) = Sum(differences[left..columns]);
        return corner + (_pair.Model.IsFree(FreeEnds.TargetEnd) ? least : total);
    }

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
    private static (long Total, long Least) Sum(ReadOnlySpan<byte> differences)
    {
        var (total, least) = (0L, 0L);
        foreach (var difference in differences)
        {
            total += (difference & 1) - (difference >> 1);
            least = Math.Min(least, total);
        }

        return (total, least);
    }
}

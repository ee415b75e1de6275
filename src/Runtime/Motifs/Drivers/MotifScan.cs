using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Motifs;

/// <summary>
/// One scan. A window may lose <c>best score − threshold</c> bits, which is scaled to 126 units. Losses are rounded
/// down to whole units, so the filter lets every hit through, and what it lets through is scored exactly.
/// </summary>
internal ref struct MotifScan(
    MotifTables tables, double minBits, Strands strands, Span<MotifHit> room, List<MotifHit>? list)
    : ILaneWork
{
    private const int Block = MotifTables.Block;
    private const int Margin = 128;
    private const int Budget = 126;
    private const byte RuledOut = 0x80;

    private readonly Span<MotifHit> _room = room;
    private readonly int _step = MotifShape.PositionsPerLookUp(tables.Size);
    private readonly double _least = Math.Max(minBits - MotifTables.Tolerance, double.MinValue);
    private Span<byte> _words;
    private Span<byte> _slack;
    private Span<sbyte> _losses;
    private int _found;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(in Letters sequence)
    {
        if (double.IsNaN(minBits))
            throw new ArgumentException("The threshold is not a number.");
        var forward = strands == Strands.Reverse ? null : tables.Forward;
        var reverse = strands == Strands.Forward ? null : tables.Reverse;
        if (forward is null && reverse is null)
            throw new ArgumentException($"{tables.Counts.Alphabet} has no reverse strand.");

        var (width, filters) = (tables.Width, _step > 0 && VectorWidth.Bits > 0);
        var (length, rows) = (Block + width + Margin, filters ? (width + _step - 1) / _step * MotifShape.RowLength : 0);
        using var bytes = new Scratch<byte>(2 * (Block + length));
        using var losses = new Scratch<sbyte>(2 * rows);
        var buffer = bytes.Span.Slice(2 * Block, length);
        _words = bytes.Span[^length..];
        Quantise(forward, losses.Span[..rows]);
        Quantise(reverse, losses.Span[rows..]);

        var windows = Math.Max(0, sequence.Length - width + 1);
        for (var start = 0; start == 0 || start < windows; start += Math.Clamp(windows - start, 1, Block))
        {
            var codes = buffer[..Math.Min(Block + width - 1, sequence.Length - start)];
            var count = Math.Min(Block, windows - start);
            tables.Kernel.Coder.Encode(sequence, start, codes);
            if (filters)
                SpellWords(buffer, codes.Length);
            Filter(forward, losses.Span[..rows], bytes.Span[..Block], count);
            Filter(reverse, losses.Span[rows..], bytes.Span.Slice(Block, Block), count);
            Collect(codes, start, bytes.Span[..count], bytes.Span.Slice(Block, count));
        }

        return _found;
    }

    readonly bool ILaneWork.Run<TLanes>()
    {
        tables.Kernel.Filter(_words, _losses, MemoryMarshal.Cast<byte, TLanes>(_slack));
        return true;
    }

    private static int Next(ReadOnlySpan<byte> slack, int from) =>
        slack[from..].IndexOfAnyExcept(RuledOut) is >= 0 and var offset ? from + offset : slack.Length;

    private readonly void Quantise(double[]? table, Span<sbyte> losses)
    {
        if (table is null || losses.IsEmpty)
            return;

        var perBit = Budget / Math.Clamp(tables.MaxBits - _least, 1e-6, 1e9);
        var codes = tables.Size + 1;
        for (var position = 0; position < tables.Width; position += _step, losses = losses[MotifShape.RowLength..])
        {
            var hasSecond = _step == 2 && position + 1 < tables.Width;
            var best = tables.Best(table, position) + (hasSecond ? tables.Best(table, position + 1) : 0);
            for (var word = 0; word < (_step == 2 ? codes * codes : codes); word++)
            {
                var (first, second) = _step == 2 ? Math.DivRem(word, codes) : (word, 0);
                var bits = Bits(table, first, position) + (hasSecond ? Bits(table, second, position + 1) : 0);
                losses[word] = (sbyte)Math.Min(Budget + 1, (best - bits) * perBit);
            }
        }
    }

    private readonly double Bits(double[] table, int code, int position) =>
        code < tables.Size ? table[(code * tables.Width) + position] : double.NegativeInfinity;

    /// <summary>All IUPAC codes become one, as does whatever lies past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void SpellWords(ReadOnlySpan<byte> codes, int length)
    {
        var other = new Vector<byte>((byte)tables.Size);
        var factor = (ushort)(tables.Size + 1);
        for (var index = 0; index < length; index += Vector<byte>.Count)
        {
            var word = Vector.Min(new Vector<byte>(codes[index..]), other);
            if (_step == 2)
            {
                // No product reaches the next byte, so bytes can be multiplied in pairs.
                var next = Vector.Min(new Vector<byte>(codes[(index + 1)..]), other);
                word = Vector.AsVectorByte(Vector.AsVectorUInt16(word) * factor) + next;
            }

            word.CopyTo(_words[index..]);
        }
    }

    private void Filter(double[]? table, Span<sbyte> losses, Span<byte> slack, int count)
    {
        _slack = slack[..((count + 63) & -64)];
        _losses = losses;
        if (table is null || losses.IsEmpty)
            _slack.Fill(table is null ? RuledOut : default);
        else
            LaneChoice.Run(ref this, LaneKind.Bits8);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(ReadOnlySpan<byte> codes, int start, ReadOnlySpan<byte> forward, ReadOnlySpan<byte> reverse)
    {
        for (int ahead = Next(forward, 0), back = Next(reverse, 0); Math.Min(ahead, back) < forward.Length;)
        {
            var (isReverse, offset, bits) = (back < ahead, Math.Min(ahead, back), 0.0);
            var window = codes.Slice(offset, tables.Width);
            tables.Kernel.Score(window, isReverse ? tables.Reverse : tables.Forward, new Span<double>(ref bits));
            if (bits >= _least && tables.Kernel.Coder.IsPlain(window))
                Add(new MotifHit(start + offset, start + offset + window.Length, isReverse, bits));
            (ahead, back) = isReverse ? (ahead, Next(reverse, back + 1)) : (Next(forward, ahead + 1), back);
        }
    }

    private void Add(MotifHit hit)
    {
        list?.Add(hit);
        if (_found < _room.Length)
            _room[_found] = hit;
        _found++;
    }
}

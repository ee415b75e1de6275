using System.Diagnostics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Tiles;

/// <summary>
/// Aligns one pair under affine pieces, on the narrowest lanes that hold it. Neither sequence is empty.
/// </summary>
internal ref struct TileAligner(EncodedPair pair, bool tracesBack) : ILaneWork
{
    /// <summary>A table up to this size is kept whole; a larger one is traced in linear space.</summary>
    private const long LargestTileBytes = 4 << 20;

    public Traceback Path;
    private readonly EncodedPair _pair = pair;
    private readonly TableNumbers _numbers = pair.Model.NumbersAt(pair.Scale);

    /// <summary>Leaves the result in <see cref="Path"/>.</summary>
    /// <param name="narrowest">Lanes narrower than these are known to overflow.</param>
    public void Align(LaneKind narrowest = LaneKind.Bits8)
    {
        Debug.Assert(_pair.Model.HasPieces && _pair.Rows > 0 && _pair.Columns > 0);
        var kind = (LaneKind)Math.Max(
            (int)narrowest, (int)_numbers.Narrowest(_pair.Rows, _pair.Columns, gapsCrossLanes: true));
        while (!LaneChoice.Run(ref this, kind))
            kind = kind == LaneKind.Bits8 ? LaneKind.Bits16 : _numbers.NarrowestWide(_pair.Rows, _pair.Columns);
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var filler = new TileFiller<TLanes>(_pair, _numbers, TileSweep<TLanes>.MaxSegments);
        try
        {
            var tileBytes = Math.Min(LargestTileBytes, _pair.Options.MemoryLimit / 4);
            RequireMemory(filler, tileBytes);
            if (tracesBack)
                return new TileTracer<TLanes>(tileBytes).Trace(ref filler, ref Path);

            var end = TileSweep<TLanes>.FindEnd(ref filler);
            Path.Score = _pair.Model.ToResult(end?.Score ?? 0, _numbers.Scale);
            return end is not null;
        }
        finally
        {
            filler.Dispose();
        }
    }

    private readonly void RequireMemory<TLanes>(in TileFiller<TLanes> filler, long tileBytes)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var (rows, columns) = ((double)_pair.Rows, (double)_pair.Columns);
        var states = (double)filler.Strips * filler.StateLength * Unsafe.SizeOf<TLanes>();
        var edges = filler.EdgeStride * sizeof(double) * 2.0;
        var bytes = rows + columns + states + (edges * Math.Min(columns, TileSweep<TLanes>.BlockWidth));
        if (tracesBack)
            bytes += tileBytes + (states * (3 + Math.ILogB(1 + (columns / rows))))
                + ((edges + 16) * Math.Min(rows, columns));
        _pair.Options.Require(bytes, tracesBack ? "ask for the score alone" : "make the shorter sequence the query");
    }
}

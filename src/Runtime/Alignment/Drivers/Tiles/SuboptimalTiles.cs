using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Tiles;

/// <summary>
/// Waterman–Eggert under affine pieces. The borders and the best cell of every tile are kept. Once an alignment's pairs
/// are barred, the tiles that it crossed are filled again, and so are their neighbours for as long as borders change.
/// </summary>
internal sealed class SuboptimalTiles(SuboptimalSearch search) : ISuboptimalTable, ILaneWork
{
    private readonly GrowableScratch<byte> _states = new();
    private readonly GrowableScratch<double> _edges = new();
    private (double Value, int Column)[] _bests = [];
    private bool[] _isStale = [];
    private int _side;
    private int _height;
    private int _blocks;
    private Alignment? _next;

    /// <summary>
    /// The kept borders are laid out for one vector width, though the caller may change threads between steps.
    /// </summary>
    private int Bits { get; } = VectorWidth.Bits;

    public Alignment? Next()
    {
        var (rows, columns) = (search.Pair.Rows, search.Pair.Columns);
        VectorWidth.Force(Bits, () =>
        {
            var work = this;
            LaneChoice.Run(ref work, search.Model.NumbersFor(rows, columns).NarrowestWide(rows, columns));
        });
        foreach (var (row, column) in _next is null ? [] : BarredPairs.PairsOf(_next))
            _isStale[((row - 1) / _height * _blocks) + ((column - 1) / _side)] = true;
        return _next;
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var pair = search.Pair;
        _side = (int)Math.Clamp(Math.Sqrt((double)pair.Rows * pair.Columns) / 64, 128, 2048);
        var filler = new TileFiller<TLanes>(pair, pair.Model.NumbersFor(pair.Rows, pair.Columns), _side / TLanes.Count)
        {
            Barred = search.Barred,
        };
        try
        {
            if (_blocks == 0)
                Start(ref filler);
            Refresh(ref filler);
            _next = TraceBest(ref filler);
            return true;
        }
        finally
        {
            filler.Dispose();
        }
    }

    public void Dispose()
    {
        _states.Dispose();
        _edges.Dispose();
    }

    private void Start<TLanes>(ref TileFiller<TLanes> filler)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var blocks = TileFiller<TLanes>.Parts(filler.Pair.Columns, _side);
        var tiles = (long)filler.Strips * blocks;
        var (stateBytes, edgeValues) =
            (tiles * filler.StateLength * Unsafe.SizeOf<TLanes>(), tiles * (_side + 1) * filler.EdgeStride);
        var bytes = stateBytes + (edgeValues * sizeof(double));
        filler.Pair.Options.Require(bytes, "search shorter stretches of the sequences");
        if (Math.Max(stateBytes, edgeValues) > int.MaxValue)
            throw new MemoryLimitException(bytes, int.MaxValue, "search shorter stretches of the sequences");

        _states.Resize((int)stateBytes);
        _edges.Resize((int)edgeValues);
        (_height, _blocks, _bests, _isStale) = (filler.Height, blocks, new (double, int)[tiles], new bool[tiles]);
        for (var tile = 0; tile < tiles; tile++)
        {
            // Every tile starts from borders of 0, which those below the diagonal of a self-comparison keep.
            var (strip, block) = Math.DivRem(tile, blocks);
            filler.StartStrip(strip, StateOf(filler, tile));
            filler.StartEdge(block * _side, EdgeOf(filler, tile));
            _isStale[tile] = search.Barred.FirstMirroredRow((int)Math.Min(int.MaxValue, (block + 1L) * _side))
                > (strip * _height) + 1;
        }
    }

    private void Refresh<TLanes>(ref TileFiller<TLanes> filler)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        using var state = new Scratch<TLanes>(filler.StateLength);
        using var edge = new Scratch<double>((_side + 1) * filler.EdgeStride);
        for (var tile = 0; tile < _isStale.Length; tile++)
        {
            if (!_isStale[tile])
                continue;

            var (strip, block) = Math.DivRem(tile, _blocks);
            var top = EdgeOf(filler, tile);
            var bottom = edge.Span[..top.Length];
            bottom.Clear();
            StateOf(filler, tile).CopyTo(state.Span);
            _bests[tile] = filler.Fill(strip, block * _side, state.Span, top, bottom, [], 0);
            _isStale[tile] = false;
            if (block + 1 < _blocks)
                _isStale[tile + 1] |= Replace(StateOf(filler, tile + 1), state.Span);
            if (strip + 1 < filler.Strips)
                _isStale[tile + _blocks] |= Replace(EdgeOf(filler, tile + _blocks), bottom);
        }
    }

    private Alignment? TraceBest<TLanes>(ref TileFiller<TLanes> filler)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var end = default(TableEnd);
        for (var tile = 0; tile < _bests.Length; tile++)
        {
            if (_bests[tile].Value > 0)
                end.Offer(_bests[tile].Value, (tile / _blocks * _height) + 1, _bests[tile].Column);
        }

        if (end.Score == 0)
            return null;

        using var room = new Scratch<CigarElement>(Traceback.RoomFor(filler.Pair.Rows, filler.Pair.Columns));
        using var state = new Scratch<TLanes>(filler.StateLength);
        using var kept = new Scratch<TLanes>((_side + 1) * filler.ColumnLength);
        var path = new Traceback(room.Span) { Score = search.Model.ToResult(end.Score, filler.Numbers.Scale) };
        path.EndAt(end.Row, end.Column);
        var (gap, hasStart) = (default(OpenGap), false);
        for (var isFirst = true; !hasStart && path.Row > 0 && path.Column > 0; isFirst = false)
        {
            var (strip, block) = ((path.Row - 1) / _height, (path.Column - 1) / _side);
            var top = EdgeOf(
                filler, (strip * _blocks) + block)[..((path.Column - (block * _side) + 1) * filler.EdgeStride)];
            StateOf(filler, (strip * _blocks) + block).CopyTo(state.Span);
            filler.Fill(strip, block * _side, state.Span, top, [], kept.Span, double.PositiveInfinity);
            var tile = new KeptTile<TLanes>(filler, strip, block * _side, kept.Span, top);
            if (isFirst)
                path.EndAt(tile.FirstRowWith(end.Score, end.Column), end.Column);
            hasStart = KeptTile<TLanes>.WalkBack(tile, ref path, ref gap);
        }

        return search.ToAlignment(path);
    }

    private Span<TLanes> StateOf<TLanes>(scoped in TileFiller<TLanes> filler, int tile)
        where TLanes : unmanaged, ILanes<TLanes> =>
            MemoryMarshal.Cast<byte, TLanes>(_states.Span).Slice(tile * filler.StateLength, filler.StateLength);

    private Span<double> EdgeOf<TLanes>(scoped in TileFiller<TLanes> filler, int tile)
        where TLanes : unmanaged, ILanes<TLanes> => _edges.Span.Slice(
        tile * (_side + 1) * filler.EdgeStride,
        (Math.Min(_side, filler.Pair.Columns - (tile % _blocks * _side)) + 1) * filler.EdgeStride);

    /// <summary>Returns whether that changed anything.</summary>
    private static bool Replace<T>(Span<T> kept, ReadOnlySpan<T> fresh)
        where T : unmanaged
    {
        var differs = !MemoryMarshal.AsBytes(kept).SequenceEqual(MemoryMarshal.AsBytes(fresh));
        fresh.CopyTo(kept);
        return differs;
    }
}

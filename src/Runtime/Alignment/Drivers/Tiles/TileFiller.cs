using System.Diagnostics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Tiles;

/// <summary>
/// Cuts the query into strips that stay in the cache, and runs the kernel on any columns of a strip. Between calls a
/// strip is described by its state (its last column, then its deletions), and a row by an edge (see
/// <see cref="Tile{T}.Top"/>).
/// </summary>
internal ref struct TileFiller<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public readonly EncodedPair Pair;
    public readonly TableNumbers Numbers;
    private readonly TileKernel _kernel;
    private Scratch<byte> _striped;
    private Scratch<TLanes> _profile;
    private int _profiledStrip = -1;

    public TileFiller(scoped in EncodedPair pair, scoped in TableNumbers numbers, int maxSegments)
    {
        Pair = pair;
        (Numbers, _kernel) = (numbers, (TileKernel)pair.Model.Kernel);
        var vectors = Parts(pair.Rows, TLanes.Count);
        Segments = Parts(vectors, Parts(vectors, maxSegments));
        Height = Segments * TLanes.Count;
        Strips = Parts(pair.Rows, Height);
        Origin = numbers.Origin<TLanes>();
        ColumnLength = Segments + numbers.Gap.Count;
        StateLength = ColumnLength + (pair.Model.Shape.Gap == GapKind.Linear ? 0 : numbers.Gap.Count * Segments);
        EdgeStride = 1 + numbers.Gap.Count;
        _striped = new Scratch<byte>(Height + MatrixCoder.Overhang);
        _profile = new Scratch<TLanes>((pair.Model.Size + 1) * Segments);
    }

    public int Segments { get; }

    public int Height { get; }

    public int Strips { get; }

    public int ColumnLength { get; }

    public int StateLength { get; }

    public int EdgeStride { get; }

    public double Origin { get; }

    public BarredPairs? Barred { get; init; }

    public static int Parts(int length, int part) => (int)((length + (part - 1L)) / part);

    public readonly int RowsIn(int strip) => Math.Min(Height, Pair.Rows - (strip * Height));

    /// <summary>The score that a cell's value stands for, still scaled.</summary>
    public readonly double ScoreOf(double value, int row, int column) =>
        value - Origin - (Numbers.Tilt * ((double)row + column));

    /// <summary>Writes the state of a strip in column 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void StartStrip(int strip, Span<TLanes> state)
    {
        var isFree = Pair.Model.StartsAnywhere || Pair.Model.IsFree(FreeEnds.QueryStart);
        var cells = state[..Segments];
        var first = Numbers.Border(1, isFree);
        cells.Fill(TLanes.Broadcast(Origin + first));
        if (first != Numbers.Border(Pair.Rows, isFree))
        {
            for (var row = 0; row < Height; row++)
                TLanes.Write(
                    ref cells[row % Segments],
                    row / Segments,
                    Origin + Numbers.Border((strip * Height) + Math.Min(row + 1, RowsIn(strip)), isFree));
        }

        state[Segments..ColumnLength].Fill(TLanes.Broadcast(TLanes.Lowest));
        var deletions = state[ColumnLength..StateLength];
        for (var piece = 0; piece * Segments < deletions.Length; piece++)
        {
            var cost = TLanes.Broadcast(Numbers.Gap.First(piece));
            for (var segment = 0; segment < cells.Length; segment++)
                deletions[(piece * Segments) + segment] = cells[segment] - cost;
        }
    }

    /// <summary>Writes the edge along row 0, from a column on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void StartEdge(int column, Span<double> edge)
    {
        var isFree = Pair.Model.StartsAnywhere || Pair.Model.IsFree(FreeEnds.TargetStart);

        // The border of a local table is even, so its first column is doubled until the edge is full.
        var known = Pair.Model.StartsAnywhere ? Math.Min(EdgeStride, edge.Length) : edge.Length;
        for (var index = 0; index < known; index += EdgeStride, column++)
        {
            var value = edge[index] = Origin + Numbers.Border(column, isFree);
            for (var piece = 0; piece < Numbers.Gap.Count; piece++)
                edge[index + 1 + piece] = value - Numbers.Gap.First(piece);
        }

        for (; known < edge.Length; known *= 2)
            edge[..Math.Min(known, edge.Length - known)].CopyTo(edge[known..]);
    }

    /// <summary>The value of a cell in one column of a strip; its rows count from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Read(Span<TLanes> column, int row)
    {
        var (lane, segment) = Math.DivRem(row, Segments);
        var value = TLanes.Read(ref column[segment], lane);
        for (var piece = 0; piece < Numbers.Gap.Count; piece++)
            value = double.MaxNative(
                value, TLanes.Read(ref column[Segments + piece], lane) - (segment * Numbers.Gap.Extend(piece)));
        return value;
    }

    /// <summary>
    /// Advances a strip's state from a column, over as many more as <paramref name="top"/> describes.
    /// </summary>
    /// <param name="strip">The strip.</param>
    /// <param name="column">The column that the state describes.</param>
    /// <param name="state">The state.</param>
    /// <param name="top">The edge above.</param>
    /// <param name="bottom">Receives the edge below, unless it is empty.</param>
    /// <param name="kept">Receives every column from that of the state on, unless it is empty.</param>
    /// <param name="toBeat">The local value that is worth noting if it is passed.</param>
    /// <returns>The best value and its first column, or -1; a value of +∞ means that the lanes overflowed.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, int Column) Fill(
        int strip,
        int column,
        scoped Span<TLanes> state,
        scoped ReadOnlySpan<double> top,
        scoped Span<double> bottom,
        scoped Span<TLanes> kept,
        double toBeat)
    {
        Pair.Options.CancellationToken.ThrowIfCancellationRequested();
        PrepareProfile(strip);
        var width = (top.Length / EdgeStride) - 1;
        Debug.Assert(top.Length % EdgeStride == 0 && (bottom.IsEmpty || bottom.Length == top.Length));
        Debug.Assert(Height <= TableNumbers.TallestStrip, "The range of 32-bit lanes is proved for no taller strip.");
        var lastRow = RowsIn(strip) - 1;
        if (!bottom.IsEmpty)
            bottom[0] = Read(state, lastRow);
        if (!kept.IsEmpty)
            state[..ColumnLength].CopyTo(kept);

        var tile = new Tile<TLanes>
        {
            Gap = Numbers.Gap,
            Segments = Segments,
            Target = Pair.Target.Slice(column, width),
            Profile = _profile.Span,
            Columns = kept.IsEmpty ? state : kept,
            Stride = kept.IsEmpty ? 0 : ColumnLength,
            Deletions = state[ColumnLength..StateLength],
            Top = top,
            HasEvenTop = strip == 0 && Pair.Model.StartsAnywhere,
            Bottom = bottom,
            LastSegment = lastRow % Segments,
            LastLane = lastRow / Segments,
            Best = toBeat,
            BestColumn = -1,
            Overflow = TLanes.Saturates ? -1 : double.PositiveInfinity,
        };
        if (Barred is null)
            _kernel.FillTile(ref tile);
        else
            FillAroundBars(ref tile, Barred, strip, column);

        if (!kept.IsEmpty)
            kept.Slice(width * ColumnLength, ColumnLength).CopyTo(state);
        return tile.BestColumn < 0
            ? (toBeat, -1)
            : (tile.Best < tile.Overflow ? tile.Best : double.PositiveInfinity, column + 1 + tile.BestColumn);
    }

    public void Dispose()
    {
        _striped.Dispose();
        _profile.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PrepareProfile(int strip)
    {
        if (_profiledStrip == strip)
            return;

        var striped = _striped.Span;
        striped.Fill((byte)Pair.Model.Codes.Padding);
        var rows = Pair.Query.Slice(strip * Height, RowsIn(strip));
        for (var lane = 0; lane * Segments < rows.Length; lane++)
        {
            var letters = rows.Slice(lane * Segments, Math.Min(Segments, rows.Length - (lane * Segments)));
            for (var segment = 0; segment < letters.Length; segment++)
                striped[(segment * TLanes.Count) + lane] = letters[segment];
        }

        var profile = new Profile<TLanes>(Numbers, _profile.Span, Segments, TLanes.Count, holdsQuery: true)
        {
            Source = striped,
        };
        _kernel.FillProfile(ref profile);
        _profiledStrip = strip;
    }

    /// <summary>
    /// A column with barred pairs is filled alone, from a spare row of the profile that has them struck out.
    /// </summary>
    private readonly void FillAroundBars(ref Tile<TLanes> tile, BarredPairs barred, int strip, int firstColumn)
    {
        var spare = _profile.Span[^Segments..];
        ReadOnlySpan<byte> spareLetter = [0];
        var above = strip * Height;
        for (var start = 0; start < tile.Target.Length;)
        {
            var end = start;
            while (end < tile.Target.Length && !HasBars(barred, above, firstColumn + end + 1))
                end++;

            var part = tile with
            {
                Target = tile.Target[start..end],
                Columns = tile.Columns[(start * tile.Stride)..],
                Top = tile.Top[(start * EdgeStride)..],
                Bottom = tile.Bottom.IsEmpty ? [] : tile.Bottom[(start * EdgeStride)..],
                BestColumn = -1,
            };
            if (end == start)
            {
                tile.Profile.Slice(tile.Target[end++] * Segments, Segments).CopyTo(spare);
                StrikeOut(spare, barred, above, firstColumn + end);
                part = part with { Target = spareLetter, Profile = spare };
            }

            _kernel.FillTile(ref part);
            if (part.BestColumn >= 0)
                tile.TryImprove(part.Best, start + part.BestColumn);
            start = end;
        }
    }

    private readonly bool HasBars(BarredPairs barred, int above, int column) =>
        barred.FirstMirroredRow(column) <= above + Height
            || barred.RowsIn(column).ContainsAnyInRange(above + 1, above + Height);

    private readonly void StrikeOut(Span<TLanes> scores, BarredPairs barred, int above, int column)
    {
        for (var row = Math.Max(barred.FirstMirroredRow(column) - above - 1, 0); row < Height; row++)
            TLanes.Write(ref scores[row % Segments], row / Segments, TLanes.Lowest);
        foreach (var barredRow in barred.RowsIn(column))
        {
            if (barredRow - above - 1 is >= 0 and var row && row < Height)
                TLanes.Write(ref scores[row % Segments], row / Segments, TLanes.Lowest);
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Pairwise.Related;
using BioGen.Simd;

namespace BioGen.Pairwise.Batches;

/// <summary>A pair in its lane.</summary>
/// <param name="Index">Its place in the caller's lists.</param>
/// <param name="Rows">The length of its query.</param>
/// <param name="Columns">The length of its target.</param>
/// <param name="Lowest">The first diagonal of its band.</param>
internal readonly record struct LanePair(int Index, int Rows, int Columns, int Lowest);

/// <summary>
/// Short pairs, one in each lane of 8 bits. Each is filled within the band that holds all its alignments up to some
/// penalty, so a result within that penalty is exact (Ukkonen 1985). A lane holds 127 less the penalty.
/// </summary>
internal ref struct PairLanes<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public const int LongestQuery = 512;
    public const int WidestBand = 128;

    /// <summary>Lanes saturate at the next.</summary>
    public const int MaxPenalty = 254;

    /// <summary>A pair's query, and its target with room for a band on either side.</summary>
    private const int BytesPerPair = LongestQuery + TargetRoom;
    private const int TargetRoom = LongestQuery + (3 * WidestBand);

    private readonly Penalties _penalties;
    private readonly IDiagonalKernel _kernel;
    private readonly bool _keeps;
    private readonly Span<LanePair> _pairs;
    private readonly Span<byte> _letters;
    private readonly Span<TLanes> _vectors;
    private Span<TLanes> _table;
    private int _width;

    public PairLanes(AlignerModel model, bool keeps, Span<LanePair> pairs, Span<TLanes> room)
    {
        (_penalties, _kernel, _keeps) = (model.Penalties!, (IDiagonalKernel)model.Kernel, keeps);
        _pairs = pairs;
        _letters = MemoryMarshal.AsBytes(room[..BytesPerPair]);
        _vectors = room[BytesPerPair..];
    }

    public int Count { get; private set; }

    public readonly LanePair this[int lane] => _pairs[lane];

    public static int RoomFor(Penalties penalties, bool keeps) =>
        (2 * BytesPerPair) + (penalties.Pieces * (WidestBand + 1)) + ((keeps ? LongestQuery + 1 : 1) * WidestBand);

    /// <summary>Gives a pair the next lane, unless it is too long or its band too wide. Its codes follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryPlace(int index, int rows, int columns, int maxPenalty)
    {
        if (rows is 0 or > LongestQuery || columns == 0 || columns > rows + WidestBand)
            return false;

        var (lowest, highest) = _penalties.DiagonalsWithin(maxPenalty, rows, columns);
        if (highest - lowest >= WidestBand || Math.Abs(lowest) > WidestBand)
            return false;
        (_pairs[Count], _width) = (new LanePair(index, rows, columns, lowest), Math.Max(_width, highest - lowest + 1));
        return true;
    }

    public readonly Span<byte> QueryOf(int lane) => _letters.Slice(lane * BytesPerPair, _pairs[lane].Rows);

    /// <summary>It lies shifted, so that all bands start at one offset. What lies around it affects no real cell.</summary>
    public readonly Span<byte> TargetOf(int lane) =>
        _letters.Slice((lane * BytesPerPair) + LongestQuery + WidestBand - _pairs[lane].Lowest, _pairs[lane].Columns);

    /// <summary>Keeps the pair that was placed last, if the penalties hold for its letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryKeep()
    {
        if (!_penalties.Covers(QueryOf(Count)) || !_penalties.Covers(TargetOf(Count)))
            return false;
        _penalties.MarkAmbiguous(QueryOf(Count), QueryOf(Count));
        Count++;
        return true;
    }

    public void Clear() => (Count, _width) = (0, 0);

    /// <summary>Writes each lane's least penalty within its band, and the first column where that is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(scoped Span<(int Penalty, int Column)> ends)
    {
        var pairs = _pairs[..Count];
        var longest = 0;
        foreach (var pair in pairs)
            longest = Math.Max(longest, pair.Rows);

        var queries = Transposed(0, longest, _vectors);
        var targets = Transposed(LongestQuery + WidestBand, longest + _width, _vectors[queries.Length..]);
        var insertions = _vectors.Slice(queries.Length + targets.Length, _penalties.Pieces * (_width + 1));
        _table = _vectors[(queries.Length + targets.Length + insertions.Length)..];
        StartRow(insertions);
        var rows = new PairRows<TLanes>
        {
            Penalties = _penalties,
            Queries = queries,
            Targets = targets,
            Table = _table,
            Insertions = insertions,
            Width = _width,
            Stride = _keeps ? _width : 0,
        };

        // The kernel pauses at each query's last row, which the next row may overwrite.
        while (rows.Row < longest)
        {
            rows.LastRow = longest;
            foreach (var pair in pairs)
                rows.LastRow = pair.Rows > rows.Row ? Math.Min(rows.LastRow, pair.Rows) : rows.LastRow;
            _kernel.FillPairs(ref rows);
            for (var lane = 0; lane < pairs.Length; lane++)
            {
                if (pairs[lane].Rows == rows.Row)
                    ends[lane] = BestEnd(MemoryMarshal.Cast<TLanes, sbyte>(rows.Scores), lane);
            }
        }
    }

    public readonly void WalkBack(int lane, int penalty, ref Traceback path)
    {
        var table = new Table(MemoryMarshal.Cast<TLanes, sbyte>(_table)[lane..], _width, _pairs[lane].Lowest);
        PenaltyTraceback.Walk(ref table, _penalties, QueryOf(lane), TargetOf(lane), penalty, ref path);
    }

    private readonly Span<TLanes> Transposed(int offset, int length, Span<TLanes> room)
    {
        var vectors = room[..((length + ByteTranspose.Block - 1) / ByteTranspose.Block * ByteTranspose.Block)];
        ByteTranspose.Run(_letters[offset..], BytesPerPair, TLanes.Count, vectors.Length, MemoryMarshal.AsBytes(vectors));
        return vectors;
    }

    /// <summary>Writes row 0, and the insertions that leave it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void StartRow(Span<TLanes> insertions)
    {
        var lowest = TLanes.Broadcast(TLanes.Lowest);
        var row = _table[.._width];
        row.Fill(lowest);
        var cells = MemoryMarshal.Cast<TLanes, sbyte>(row);
        Span<sbyte> byColumn = stackalloc sbyte[2 * WidestBand];
        var lastColumn = 0;
        foreach (var pair in _pairs[..Count])
            lastColumn = Math.Max(lastColumn, pair.Lowest + _width - 1);
        for (var column = 0; column <= lastColumn; column++)
        {
            var penalty = _penalties.IsStartFree ? 0 : _penalties.OfGap(isInsertion: false, column);
            byColumn[column] = (sbyte)Math.Max(sbyte.MaxValue - penalty, sbyte.MinValue);
        }

        for (var lane = 0; lane < Count; lane++)
        {
            var first = _pairs[lane].Lowest;
            for (var diagonal = Math.Max(0, -first); diagonal < row.Length; diagonal++)
                cells[(diagonal * TLanes.Count) + lane] = byColumn[first + diagonal];
        }

        insertions.Fill(lowest);
        for (var piece = 0; piece < _penalties.Pieces; piece++)
        {
            var first = TLanes.Broadcast(_penalties.Open(piece) + _penalties.Insertion(piece));
            for (var diagonal = 0; diagonal < row.Length; diagonal++)
                insertions[(piece * (_width + 1)) + diagonal] = row[diagonal] - first;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly (int Penalty, int Column) BestEnd(ReadOnlySpan<sbyte> lastRow, int lane)
    {
        var (_, rows, columns, lowest) = _pairs[lane];
        var (best, last) = ((Penalty: int.MaxValue, Column: 0), Math.Min(columns - rows - lowest, _width - 1));
        for (var diagonal = _penalties.IsEndFree ? 0 : last; diagonal <= last; diagonal++)
        {
            var penalty = sbyte.MaxValue - lastRow[(diagonal * TLanes.Count) + lane];
            if (penalty < best.Penalty)
                best = (penalty, rows + lowest + diagonal);
        }

        return best;
    }

    private readonly ref struct Table(ReadOnlySpan<sbyte> cells, int width, int lowest) : IPenaltyTable
    {
        private readonly ReadOnlySpan<sbyte> _cells = cells;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Reaches(int row, int column, int penalty)
        {
            var diagonal = column - row - lowest;
            return (uint)diagonal < width && sbyte.MaxValue - _cells[((row * width) + diagonal) * TLanes.Count] <= penalty;
        }
    }
}

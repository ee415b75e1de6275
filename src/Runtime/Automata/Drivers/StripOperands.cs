using System.Runtime.CompilerServices;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>
/// Keeps the operands that the kernel reads up to date as a strip moves along the target. See
/// <see cref="AutomatonColumn{TLanes}.FirstRow"/> for their order within a row.
/// </summary>
internal unsafe ref struct StripOperands<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const int StartOperand = 0;
    private const int FirstQueryOperand = 1;

    private readonly ScoredPair _pair;
    private readonly LaneRange _range;
    private readonly PairTable[] _tables;
    private readonly Operand[] _targetOperands;
    private readonly int _rows;
    private readonly bool _isBanded;
    private readonly bool _hasSignals;
    private readonly PairOperand<TLanes>* _pairOperands;

    // For each row, the weight of starting in column 0, and then that of starting in a later one.
    private readonly TLanes* _starts;
    private readonly TLanes _laneNumbers;

    // The diagonal of each lane's row 0 falls short of the first lane's by this much.
    private readonly TLanes _diagonalLags;
    private int _firstRow;

    public StripOperands(scoped ref Arena<TLanes> arena, ScoredPair pair, LaneRange range, int rows, bool isMeasuring)
    {
        _pair = pair;
        (_range, _rows, _tables, _targetOperands) = (range, rows, pair.Model.Tables, pair.Model.Target.Operands);
        _isBanded = pair.Options.Band is not null;
        _hasSignals = !Array.TrueForAll(_targetOperands, operand => operand.IsConstant);

        var graph = pair.Model.Graph;
        var firstPairOperand = FirstQueryOperand + pair.Model.Query.Operands.Length;
        Stride = firstPairOperand + _tables.Length + graph.Comparisons + (_isBanded ? 1 : 0);
        Rows = arena.Take((long)(rows + PairOperand<TLanes>.RowBlock) * Stride);
        Target = arena.Take(_targetOperands.Length + (2 * graph.Comparisons));
        _starts = arena.Take(2L * rows);
        _pairOperands = (PairOperand<TLanes>*)arena.TakeBytes(sizeof(PairOperand<TLanes>) * _tables.Length);
        for (var table = 0; table < _tables.Length; table++)
        {
            var comparison = graph.ComparisonOf[table];
            var places = new PairOperand<TLanes>.Places
            {
                Scores = Rows + firstPairOperand + table,
                Stride = Stride,
                QueryLetters = Rows + firstPairOperand + _tables.Length + comparison,
                Comparison = comparison < 0 ? null : Target + _targetOperands.Length + (2 * comparison),
            };
            var memoryLimit = pair.Options.MemoryLimit / _tables.Length;
            var operand = new PairOperand<TLanes>(ref arena, _tables[table], rows, places, memoryLimit);
            if (!isMeasuring)
                _pairOperands[table] = operand;
        }

        for (var lane = 0; lane < TLanes.Count; lane++)
        {
            TLanes.Write(ref _laneNumbers, lane, lane);
            TLanes.Write(ref _diagonalLags, lane, lane * (rows + 1.0));
        }
    }

    public TLanes* Rows { get; }

    public int Stride { get; }

    public TLanes* Target { get; }

    /// <summary>All bits set in the lanes that have reached <paramref name="column"/> at this time.</summary>
    public readonly TLanes LanesAtOrPast(int column, int time) =>
        LaneMemory<TLanes>.AtMost(_laneNumbers, TLanes.Broadcast(Math.Clamp(time - column, -1, TLanes.Count)));

    /// <summary>Sets what depends on the rows alone.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void BeginStrip(int firstRow)
    {
        _firstRow = firstRow;
        var operands = _pair.Model.Query.Operands;
        for (var index = 0; index < operands.Length; index++)
        {
            for (var row = 0; row < _rows * TLanes.Count; row++)
            {
                var (lane, rowInLane) = Math.DivRem(row, _rows);
                var weight = _range.Weight(_pair.Query.ScoreAt(operands[index], firstRow + row));
                TLanes.Write(ref Rows[(rowInLane * Stride) + FirstQueryOperand + index], lane, weight);
            }
        }

        // Only the table's row 0 differs from the rest, and the padding above it.
        var (inFirstColumn, inLaterColumns) =
            (TLanes.Broadcast(StartWeight(1, 0)), TLanes.Broadcast(StartWeight(1, 1)));
        for (var row = 0; row < _rows; row++)
            (_starts[2 * row], _starts[(2 * row) + 1]) = (inFirstColumn, inLaterColumns);
        for (var row = 0; row <= -firstRow && row < _rows * TLanes.Count; row++)
        {
            var (lane, rowInLane) = Math.DivRem(row, _rows);
            TLanes.Write(ref _starts[2 * rowInLane], lane, StartWeight(firstRow + row, 0));
            TLanes.Write(ref _starts[(2 * rowInLane) + 1], lane, StartWeight(firstRow + row, 1));
        }

        for (var table = 0; table < _tables.Length; table++)
            _pairOperands[table].BeginStrip(_tables[table], _pair.Query.Words(table), firstRow, _range);
    }

    /// <summary>Gets ready for <see cref="Prepare"/> to be called from this time on.</summary>
    [MethodImpl(AggressiveOptimization)]
    public readonly void Seek(int time)
    {
        for (var index = 0; index < _targetOperands.Length; index++)
            Target[index] = TLanes.Broadcast(_range.Weight(_targetOperands[index].Constant));
        for (var column = time - TLanes.Count; column < time; column++)
            ShiftIn(column);
        WriteStarts(time);
    }

    /// <summary>Sets what changes from the time before.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Prepare(int time)
    {
        ShiftIn(time);
        var tables = _tables;
        for (var table = 0; table < tables.Length; table++)
            _pairOperands[table].Write(tables[table], _range);
        if (time <= TLanes.Count)
            WriteStarts(time);
        if (_isBanded)
            WriteBand(time);
    }

    [MethodImpl(AggressiveInlining)]
    private readonly double StartWeight(int row, int column) =>
        row >= 0 && _pair.CanStartAt(row, column) ? _range.Start : _range.Floor;

    /// <summary>Each lane takes over the column of the lane before it, and the first takes a new one.</summary>
    [MethodImpl(AggressiveInlining)]
    private readonly void ShiftIn(int column)
    {
        var (operands, tables) = (_targetOperands, _tables);
        for (var index = 0; _hasSignals && index < operands.Length; index++)
        {
            if (operands[index].IsConstant)
                continue;
            var weight = TLanes.Broadcast(_range.Weight(_pair.Target.ScoreAt(operands[index], column)));
            Target[index] = TLanes.ShiftUp(Target[index], weight, 1);
        }

        var nearest = Math.Min(Math.Max(column, 0), _pair.Target.Length);
        for (var table = 0; table < tables.Length; table++)
            _pairOperands[table].Advance(tables[table], _pair.Target.WordAt(table, nearest));
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void WriteStarts(int time)
    {
        var (isInTable, isPastFirst, floor) =
            (LanesAtOrPast(0, time), LanesAtOrPast(1, time), TLanes.Broadcast(_range.Floor));
        for (var row = 0; row < _rows; row++)
        {
            var start = TLanes.Choose(isPastFirst, _starts[(2 * row) + 1], _starts[2 * row]);
            Rows[(row * Stride) + StartOperand] = TLanes.Choose(isInTable, start, floor);
        }
    }

    [MethodImpl(AggressiveOptimization | NoInlining)]
    private readonly void WriteBand(int time)
    {
        var band = _pair.Options.Band!.Value;

        // A row is in the band if it lies within the radius of the row where the band's middle crosses the column.
        const long Far = 2 * StripLayout.MaxBandedHeight;
        var middle = (long)time - _firstRow - band.Diagonal;
        var first = TLanes.Broadcast(Math.Clamp(middle - band.Radius, -Far, Far)) - _diagonalLags;
        var last = TLanes.Broadcast(Math.Clamp(middle + band.Radius, -Far, Far)) - _diagonalLags;
        var (rowNumber, one) = (TLanes.Broadcast(0), TLanes.Broadcast(1));
        var mask = Rows + Stride - 1;
        for (var row = 0; row < _rows; row++, rowNumber += one, mask += Stride)
            *mask = LaneMemory<TLanes>.AtMost(first, rowNumber) & LaneMemory<TLanes>.AtMost(rowNumber, last);
    }
}

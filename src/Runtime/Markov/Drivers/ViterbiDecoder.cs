using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// The Viterbi algorithm (Durbin and others 1998, section 3.2), in logarithms:
/// <code>
/// v(t, j) = e(j, t) + maxᵢ (v(t − 1, i) + a(i, j))
/// </code>
/// It keeps no back pointers. Each block is traced at once from its best last state and leaves a checkpoint. Its last
/// columns are kept until the next block shows by which state the path leaves, since two paths soon merge. In the end,
/// from the right, any block that the path still leaves by another state is done again.
/// </summary>
internal ref struct ViterbiDecoder
{
    private const int TailLength = 96;

    private readonly StatePath _path;
    private readonly HmmTables _model;
    private readonly StateGraph _graph;
    private SequenceBlock _block;
    private Scratch<double> _checkpoints;
    private Scratch<double> _tail;
    private bool _hasTail;
    private Scratch<uint> _routes;
    private Scratch<bool> _isOnPath;

    private ViterbiDecoder(HmmTables model, Observations sequence, StatePath path, ReadOnlySpan<KnownStretch> known)
    {
        (_model, _graph) = (model, model.Graph);
        _path = path;
        _block = new SequenceBlock(model, sequence, keptPasses: 1, known);
        _checkpoints = new Scratch<double>(checked(_block.BlockCount * _graph.Stride));
        _tail = new Scratch<double>(_block.BlockCount > 1 ? TailLength * _graph.Stride : 0);
        _routes = new Scratch<uint>(_block.Capacity);
        _isOnPath = new Scratch<bool>(_graph.Border);
        _isOnPath.Span.Clear();
    }

    public static double Decode(
        HmmTables model, Observations sequence, StatePath path, ReadOnlySpan<KnownStretch> known = default)
    {
        Letters.Require(sequence.Length, path.Length, nameof(path));
        if (sequence.Length == 0)
            return model.Best.Empty;
        if (model.SitesFor(sequence.Length, keepsBest: true) is { } sites)
            return SiteDecoder.Decode(model, sites, sequence.Letters, path, known);
        if (model.Stays.Length > 0)
            return PathSearch.Best(model, sequence, path, known);

        using var decoder = new ViterbiDecoder(model, sequence, path, known);
        return decoder.Run();
    }

    public void Dispose()
    {
        _block.Dispose();
        _checkpoints.Dispose();
        _tail.Dispose();
        _routes.Dispose();
        _isOnPath.Dispose();
    }

    private double Run()
    {
        var (total, last) = (0.0, _block.BlockCount - 1);
        for (var index = 0; index <= last; index++)
        {
            total += Fill(index);
            if (index == last || !double.IsFinite(total))
                continue;

            Trace(Checkpoint(index).IndexOf(0));
            CorrectTail(index - 1);
            if (_hasTail = !_block.IsPlain)
                _block.Columns.Slice((_block.Length - TailLength) * _graph.Stride, _tail.Span.Length)
                    .CopyTo(_tail.Span);
        }

        total += Leave(last, _graph.Border, out var node);
        if (double.IsNegativeInfinity(total))
        {
            for (var position = 0; position < _block.Sequence.Length; position++)
                _path[position] = _model.Kernel.Shape.Emitting[0];
            return total;
        }

        Trace(node);
        CorrectTail(last - 1);
        for (var index = last - 1; index >= 0; index--)
        {
            var end = (index + 1) * _block.Capacity;
            Leave(index, _graph.Nodes[_path[end]], out node);
            if (_graph.Nodes[_path[end - 1]] == node)
                continue;
            Fill(index);
            Trace(node, isAgain: true);
        }

        return total;
    }

    /// <summary>A block's last column, with the best state at 0.</summary>
    private readonly Span<double> Checkpoint(int index) =>
        _checkpoints.Span.Slice(index * _graph.Stride, _graph.Stride);

    private readonly Span<double> Column(int position) => _block.Columns.Slice(position * _graph.Stride, _graph.Stride);

    /// <summary>The best way from a block's last position to a node, and the state that it starts from.</summary>
    private readonly double Leave(int index, int target, out int node)
    {
        var silent = _block.Saved;
        _graph.Forward.StepSilent<BestPath>(Checkpoint(index), silent, _model.LogWeights);
        var best = _graph.Forward.Gather<BestPath>(target, Checkpoint(index), silent, _model.LogWeights);
        node = _graph.Forward.Predecessor(
            target, BestPath.LowestEqual(best), Checkpoint(index), silent, _model.LogWeights, _isOnPath.Span);
        return best;
    }

    /// <summary>Traces a block's kept columns from the next block's path, if that meets its own within them.</summary>
    private readonly void CorrectTail(int index)
    {
        if (!_hasTail)
            return;

        var (end, stride, states) = ((index + 1) * _block.Capacity, _graph.Stride, _model.Kernel.Shape.Emitting);
        Leave(index, _graph.Nodes[_path[end]], out var node);
        Span<int> traced = stackalloc int[TailLength];
        for (var back = 1; back < TailLength; back++)
        {
            if (_path[end - back] == states[node])
            {
                while (--back > 0)
                    _path[end - back] = traced[back];
                return;
            }

            traced[back] = states[node];
            var from = _tail.Span.Slice((TailLength - back - 1) * stride, stride);
            from[_graph.Border] = double.NegativeInfinity; // Kernels leave the start's cell as they find it.
            var to = _tail.Span.Slice((TailLength - back) * stride, stride);
            var least = BestPath.LowestEqual(_graph.Forward.Gather<BestPath>(node, from, to, _model.LogWeights));
            node = _graph.Forward.Predecessor(node, least, from, to, _model.LogWeights, _isOnPath.Span);
        }
    }

    /// <summary>Fills a block's columns and checkpoint, and returns what the best path loses in it.</summary>
    private double Fill(int index)
    {
        _block.LoadBlock(index);
        var column = Checkpoint(index);
        if (index == 0)
            _model.Best.Entry.CopyTo(column);
        else
            _graph.Forward.Step<BestPath>(Checkpoint(index - 1), column, _model.LogWeights);
        column[_graph.Emitting..].Fill(double.NegativeInfinity);
        _block.Emit(0, column);

        var last = _block.Length - 1;
        if (_block.IsPlain)
        {
            FillByWords(column);
        }
        else
        {
            column.CopyTo(Column(0));
            _block.PrepareEmissions(inLogs: true);
            _model.Kernel.Viterbi(_block.Walk(_model.Best, _block.Columns, mask: -1, 0, last, inLogs: true));
            Column(last)[.._graph.Emitting].CopyTo(column);
        }

        return Scale.Normalise(column) + _block.LogDivisor;
    }

    private readonly void FillByWords(Span<double> column)
    {
        var (tables, kernel) = (_model.Words, _model.Words.Kernel);
        var (words, rest) = Math.DivRem(_block.Length - 1, kernel.Length);
        var tail = _block.Columns[(words * kernel.Slots)..];
        WordPass.Gather(_block, 0, column, _block.Columns[..kernel.Slots]);
        kernel.Viterbi(true, _block.StepCodes(0, words * kernel.Length), tables.WordBest.Values.Span, _block.Columns);
        kernel.Viterbi(false, _block.StepCodes(words * kernel.Length, rest), tables.LetterBest.Values.Span, tail);
        WordPass.Scatter(_block, _block.Length - 1, tail[(rest * kernel.Slots)..], column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Trace(int node, bool isAgain = false)
    {
        if (_block.IsPlain)
        {
            _path[_block.Start] = TraceByWords(node);
            return;
        }

        if (_model.LogMatrixByTarget is { } matrix)
        {
            TraceByMatrix(node, matrix, isAgain);
            return;
        }

        var (states, stride, start, loop) = (_model.Kernel.Shape.Emitting, _graph.Stride, _block.Start, _graph.Forward);
        var columns = _block.Columns;
        var walk = _block.Walk(_model.Backward, columns, mask: -1, _block.Length, _block.Length - 1, inLogs: true);
        for (var position = _block.Length - 1; walk.MoveNext(); position--)
        {
            // From where it meets the path that was traced before, the two are the same.
            if (isAgain && _path[start + position] == states[node])
                return;

            _path[start + position] = states[node];
            var to = walk.To;
            var least = BestPath.LowestEqual(to[node]) - walk.Emission[node];
            var from = columns.Slice((position - 1) * stride, stride);
            node = loop.Predecessor(node, least, from, to, _model.LogWeights, _isOnPath.Span);
        }

        _path[start] = states[node];
    }

    /// <summary>
    /// Without silent states a node is its state. A path mostly stays where it is, so that is a branch to predict,
    /// and not a result to wait for.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void TraceByMatrix(int node, double[] matrix, bool isAgain)
    {
        var (stride, width, start) = (_graph.Stride, _graph.Width, _block.Start);
        var path = _path;
        var columns = _block.Columns;
        var codes = _block.EmissionRows.IsEmpty ? _block.Codes : [];
        var emissions = codes.IsEmpty ? _block.EmissionRows : _model.Emissions.ByCode(inLogs: true);
        var weights = matrix.AsSpan(node * stride, stride);
        for (var position = _block.Length - 1; position > 0; position--)
        {
            if (isAgain && path[start + position] == node)
                return;

            path[start + position] = node;
            var emission = emissions[((codes.IsEmpty ? position : codes[position]) * width) + node];
            var least = BestPath.LowestEqual(columns[(position * stride) + node]) - emission;
            var source = FirstAtLeast(ref columns[(position - 1) * stride], weights, least);
            if (source != node)
                weights = matrix.AsSpan((node = source) * stride, stride);
        }

        path[start] = node;
    }

    /// <summary>The lowest source whose sum with its weight reaches a value. Padding weighs −∞.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FirstAtLeast(ref double column, ReadOnlySpan<double> weights, double least)
    {
        ref var first = ref MemoryMarshal.GetReference(weights);
        for (nuint source = 0; source < (nuint)weights.Length; source += (nuint)Vector256<double>.Count)
        {
            var sums = Vector256.LoadUnsafe(ref column, source) + Vector256.LoadUnsafe(ref first, source);
            if (Vector256.GreaterThanOrEqual(sums, Vector256.Create(least))
                .ExtractMostSignificantBits() is > 0 and var lanes)
                return (int)source + BitOperations.TrailingZeroCount(lanes);
        }

        throw new UnreachableException("Every state on the best path has a predecessor.");
    }

    private readonly int TraceByWords(int node)
    {
        var (tables, kernel) = (_model.Words, _model.Words.Kernel);
        var (words, rest) = Math.DivRem(_block.Length - 1, kernel.Length);
        var slot = Array.IndexOf(tables.Live[_block.Codes[^1]], node);
        slot = TraceSteps(
            tables.LetterBest, 1, words * kernel.Length, rest, _block.Columns[(words * kernel.Slots)..], slot);
        slot = TraceSteps(tables.WordBest, kernel.Length, 0, words, _block.Columns, slot);
        return tables.Live[_block.Codes[0]][slot];
    }

    private readonly int TraceSteps(
        StepTable table, int length, int position, int steps, ReadOnlySpan<double> columns, int slot)
    {
        var taken = _routes.Span[..steps];
        slot = _model.Words.Kernel.Trace(
            length > 1,
            _block.StepCodes(position, steps * length),
            table.Values.Span,
            table.Routes,
            columns,
            slot,
            taken);
        _path.Write(_block.Start + position + 1, taken, length);
        return slot;
    }
}

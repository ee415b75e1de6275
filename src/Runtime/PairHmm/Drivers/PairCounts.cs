using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen.PairHmm;

/// <summary>
/// The expectation step for a pair HMM. With f the forward values, and b the backward ones with their first emission,
/// <code>
/// uses(s → t) = Σ f(s, i, j) · a(s, t) · b(t, i, j) / total, over all cells (i, j)
/// </code>
/// and each such use is an emission of t.
/// </summary>
internal sealed class PairCounts(PairTables model)
{
    private readonly int _count = model.Reads.Length;

    /// <summary>Between emitting states; the last index is the start or the end.</summary>
    private readonly double[,] _steps = new double[model.Reads.Length + 1, model.Reads.Length + 1];

    /// <summary>Laid out as <see cref="PairTables.Emissions"/>.</summary>
    private readonly double[][] _emissions = Array.ConvertAll(model.Emissions, table => new double[table.Length]);

    private readonly double[] _letters = new double[model.Background.Length];

    /// <summary>Counts over all alignments of two sequences, and returns the logarithm of their probability.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double AddAllAlignments(Letters query, Letters target, string name, CancellationToken cancellation)
    {
        using var table = new PairCheckpoints(model, query, target, PairPass.Forward);
        using var backward = new PairGrid(model, query, target, PairPass.Backward);
        var (n, m) = (query.Length, target.Length);
        var total = PairSums.Total(model, table.At(n + m));
        if (!double.IsFinite(total))
            throw PairSums.Explain(model, query, target, name);

        AddLetters(query, target);
        _steps[_count, _count] += n + m == 0 ? 1 : 0;
        for (var state = 0; state < _count; state++)
            _steps[state, _count] += Math.Exp(table.At(n + m).Row(state, n + m)[0] + model.Sums.Ends[state] - total);

        using var memory = new Scratch<double>(3 * (Math.Min(n, m) + 1));
        backward.Fill(0);
        for (var left = 1; left <= n + m; left++)
        {
            cancellation.ThrowIfCancellationRequested();
            backward.Fill(left);
            for (var state = 0; state < _count; state++)
                AddEntries(table.At(n + m - left), backward, left, state, total, memory.Span);
        }

        return total;
    }

    /// <summary>
    /// The same over the paths that give one alignment, whose columns are known but not their states.
    /// </summary>
    public double AddAlignment(ReadOnlySpan<PairColumn> columns, string name)
    {
        // Each column has a value for each state, and one for the start or the end.
        var width = _count + 1;
        using var forward = new Scratch<double>((columns.Length + 1) * width);
        forward.Span.Fill(double.NegativeInfinity);
        forward.Span[_count] = 0;
        for (var at = 0; at < columns.Length; at++)
        {
            var values = forward.Span.Slice((at + 1) * width, width);
            for (var to = 0; to < _count; to++)
                values[to] = Emission(to, columns[at]) + Into(to, forward.Span.Slice(at * width, width));
            if (!values.ContainsAnyExcept(double.NegativeInfinity))
                throw new ImpossibleSequenceException(name, at, $"no path gets past column {at}");
        }

        var total = Into(_count, forward.Span[^width..]);
        if (!double.IsFinite(total))
            throw new ImpossibleSequenceException(name, columns.Length, "no path can end after its last column");

        var (after, here) = (new double[width], new double[width]);
        Array.Fill(after, double.NegativeInfinity, 0, _count);
        for (var at = columns.Length; at >= 0; at--, (after, here) = (here, after))
        {
            for (var from = 0; from < width; from++)
            {
                here[from] = double.NegativeInfinity;
                for (var to = 0; to < width; to++)
                {
                    var onward = model.Sums.Between(from, to) + after[to];
                    here[from] = LogSum.Of(here[from], onward);
                    _steps[from, to] += Math.Exp(forward.Span[(at * width) + from] + onward - total);
                }

                if (at == 0 || from == _count)
                {
                    here[from] = double.NegativeInfinity;
                    continue;
                }

                _emissions[from][Index(columns[at - 1])] += Math.Exp(
                    forward.Span[(at * width) + from] + here[from] - total);
                here[from] += Emission(from, columns[at - 1]);
            }
        }

        foreach (var (reads, query, target) in columns)
        {
            _letters[query] += reads == Reads.Target ? 0 : 1;
            _letters[target] += reads == Reads.Query ? 0 : 1;
        }

        return total;
    }

    /// <summary>Adds the uses of each of the model's numbers.</summary>
    public void AddTo(double[] counts)
    {
        var (graph, codes) = (model.Kernel.Graph, model.Background.Length);
        int[] nodes = [.. Enumerable.Range(0, _count), graph.Border];
        var before = Array.ConvertAll(nodes, node => Reach(graph.Forward, node));
        var after = Array.ConvertAll(nodes, node => Reach(graph.Backward, node));
        for (var from = 0; from <= _count; from++)
        {
            for (var to = 0; to <= _count; to++)
            {
                // The uses of a step are shared among its ways through the silent states.
                for (var edge = 0; edge < model.Kernel.Shape.Edges.Count && _steps[from, to] > 0; edge++)
                {
                    var through = before[from][graph.Arcs[edge].From] + model.LogWeights[edge]
                        + after[to][graph.Arcs[edge].To];
                    counts[edge] += _steps[from, to] * Math.Exp(through - model.Sums.Between(from, to));
                }
            }
        }

        for (var state = 0; state < _count; state++)
        {
            for (var index = 0; index < _emissions[state].Length; index++)
                Share(_emissions[state][index], model.NumbersOf(state, index / codes, index % codes), counts);
        }

        for (var code = 0; code < codes; code++)
            Share(_letters[code], model.NumbersOfBackground(code), counts);
    }

    /// <summary>
    /// Counts the steps into a state from the cells of one anti-diagonal, which have that many letters left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEntries(
        in PairGrid forward, in PairGrid backward, int left, int state, double total, Span<double> memory)
    {
        var (diagonal, length) = (forward.N + forward.M - left, backward.Row(state, left).Length);
        var onward = memory[..length];
        var uses = memory.Slice(length, length);
        var entries = memory.Slice(2 * length, length);
        backward.Row(state, left).CopyTo(onward);
        onward.Reverse();
        entries.Clear();
        for (var from = diagonal == 0 ? _count : 0; from < (diagonal == 0 ? _count + 1 : _count); from++)
        {
            var weight = model.Sums.Between(from, state) - total;
            if (double.IsNegativeInfinity(weight))
                continue;

            uses.Fill(weight);
            VectorMath.Add(uses, onward, uses);
            if (diagonal > 0)
                VectorMath.Add(uses, forward.Row(from, diagonal), uses);
            Scale.ToPosteriors(uses);
            VectorMath.Add(entries, uses, entries);
            var sum = 0.0;
            foreach (var each in uses)
                sum += each;
            _steps[from, state] += sum;
        }

        for (int cell = 0, i = backward.Last(left); cell < length; cell++, i--)
            _emissions[state][backward.LettersAt(i, left - i)] += entries[cell];
    }

    private void AddLetters(Letters query, Letters target)
    {
        for (var position = 0; position < query.Length; position++)
            _letters[model.Kernel.Coder.CodeOf(query[position])]++;
        for (var position = 0; position < target.Length; position++)
            _letters[model.Kernel.Coder.CodeOf(target[position])]++;
    }

    private int Index(PairColumn column) => (column.Query * model.Background.Length) + column.Target;

    private double Emission(int state, PairColumn column) =>
        model.Reads[state] == column.Reads ? model.Emissions[state][Index(column)] : double.NegativeInfinity;

    private double Into(int state, ReadOnlySpan<double> column)
    {
        var sum = double.NegativeInfinity;
        for (var from = 0; from < column.Length; from++)
            sum = LogSum.Of(sum, column[from] + model.Sums.Between(from, state));
        return sum;
    }

    /// <summary>The logarithm of getting from a node to itself and to each silent state.</summary>
    private double[] Reach(ArcLoop arcs, int node)
    {
        var column = model.Kernel.Graph.Only(node);
        arcs.StepSilent<AllPathsInLogs>(column, column, model.LogWeights);
        return column;
    }

    /// <summary>An IUPAC code is shared among its letters as the model has them.</summary>
    private void Share(double count, IEnumerable<int> numbers, double[] counts)
    {
        if (count > 0 && numbers.Sum(number => model.Numbers[number]) is > 0 and var sum)
        {
            foreach (var number in numbers)
                counts[number] += count * model.Numbers[number] / sum;
        }
    }
}

/// <summary>A column of an alignment, with the code of each letter; 0 stands in for a gap.</summary>
internal readonly record struct PairColumn(Reads Reads, byte Query, byte Target);

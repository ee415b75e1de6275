namespace BioGen.Tests.Markov.Oracles;

/// <summary>
/// The textbook's tables in logarithms, for sequences too long to enumerate. Silent states are multiplied out.
/// </summary>
public sealed class LogSpace
{
    private readonly PlainHmm _model;
    private readonly string _sequence;
    private readonly int[] _states;
    private readonly int[] _silent;
    private readonly double[][] _emissions;
    private readonly Dictionary<(int From, int To, bool IsBest), double> _between = [];

    public LogSpace(PlainHmm model, string sequence)
    {
        (_model, _sequence, _states) = (model, sequence, model.Emitting);
        _silent = [.. Enumerable.Range(0, model.States.Length).Except(_states)];
        _emissions = [.. sequence.Select((_, t) =>
            _states.Select(state => Math.Log(model.Emission(state, sequence, t))).ToArray())];
        (var forward, Forward) = Fill(isBest: false, isForward: true);
        var (backward, _) = Fill(isBest: false, isForward: false);
        (_, Viterbi) = Fill(isBest: true, isForward: true);
        Posterior = [.. sequence.SelectMany((_, t) =>
            _states.Select((_, i) => Math.Exp(forward[t][i] + _emissions[t][i] + backward[t][i] - Forward)))];
    }

    public double Forward { get; }

    public double Viterbi { get; }

    public double[] Posterior { get; }

    /// <summary>The score of a path by the best ways between its states.</summary>
    public double Rescore(
        int[] path) => path.Prepend(-1).Zip(path.Append(-1), (from, to) => Between(from, to, isBest: true)).Sum()
        + path.Select((state, t) => _emissions[t][Array.IndexOf(_states, state)]).Sum();

    private static double Add(double x, double y, bool isBest) =>
        isBest || double.IsInfinity(x) || double.IsInfinity(y)
            ? Math.Max(x, y)
            : Math.Max(x, y) + Math.Log(1 + Math.Exp(-Math.Abs(x - y)));

    private double Between(int from, int to, bool isBest) =>
        _silent.Length == 0 ? Math.Log(_model.Transition(from, to))
        : _between.TryGetValue((from, to, isBest), out var known) ? known
        : _between[(from, to, isBest)] = _silent
            .Where(via => _model.Transition(from, via) > 0)
            .Aggregate(
                Math.Log(_model.Transition(from, to)),
                (sum, via) => Add(sum, Math.Log(_model.Transition(from, via)) + Between(via, to, isBest), isBest));

    /// <summary>Each column is without its own position's emission.</summary>
    private (double[][] Table, double Total) Fill(bool isBest, bool isForward)
    {
        double Step(int source, int target) =>
            isForward ? Between(source, target, isBest) : Between(target, source, isBest);
        var sources = _states.Select(target => _states.Select((source, i) => (i, Log: Step(source, target)))
            .Where(arc => double.IsFinite(arc.Log))
            .ToArray()).ToArray();
        var table = new double[_sequence.Length][];
        var (column, total) = (Array.ConvertAll(_states, state => Step(-1, state)), double.NegativeInfinity);
        foreach (var t in isForward ? Enumerable.Range(0, table.Length) : Enumerable.Range(0, table.Length).Reverse())
        {
            table[t] = column;
            column = Array.ConvertAll(sources, arcs => arcs.Aggregate(
                double.NegativeInfinity,
                (sum, arc) => Add(sum, table[t][arc.i] + _emissions[t][arc.i] + arc.Log, isBest)));
        }

        var last = isForward ? table.Length - 1 : 0;
        for (var i = 0; i < _states.Length; i++)
            total = Add(total, table[last][i] + _emissions[last][i] + Step(_states[i], -1), isBest);
        return (table, total);
    }
}

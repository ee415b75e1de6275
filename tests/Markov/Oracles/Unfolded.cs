namespace BioGen.Tests.Markov.Oracles;

/// <summary>
/// The textbook's tables for the plain HMM in which each stay and word is written out as a chain of copies. At most
/// one state is silent, and it is multiplied out.
/// </summary>
public sealed class Unfolded
{
    private readonly SemiMarkov _model;
    private readonly List<(int State, int Visit, int Place)> _copies = [];
    private readonly List<Arc> _arcs = [];
    private readonly double[][] _emissions;
    private readonly double[][] _forward;
    private readonly double[][] _backward;

    /// <param name="model">The model.</param>
    /// <param name="length">That of the sequence; not 0.</param>
    /// <param name="emission">The logarithm, by state, place in the word and position.</param>
    public Unfolded(SemiMarkov model, int length, Func<int, int, int, double> emission)
    {
        _model = model;
        foreach (var state in model.Emitting)
        {
            var visits = Math.Max(model.States[state].AtLeast, model.States[state].Lengths.Length);
            for (var index = 0; index < visits * Period(state); index++)
                _copies.Add((state, (index / Period(state)) + 1, index % Period(state)));
        }

        Leave(-1, -1, 1, []);
        for (var copy = 0; copy < _copies.Count; copy++)
            AddArcs(copy);
        _emissions = [.. Enumerable.Range(0, length).Select(t =>
        {
            var known = _copies.Select(copy => (copy.State, copy.Place)).Distinct()
                .ToDictionary(key => key, key => emission(key.State, key.Place, t));
            return _copies.Select(copy => known[(copy.State, copy.Place)]).ToArray();
        })];
        (_forward, Forward) = Fill(isForward: true, LogSum, _ => true);
        (_backward, _) = Fill(isForward: false, LogSum, _ => true);
        (_, Viterbi) = Fill(isForward: true, Max, _ => true);
    }

    public double Forward { get; }

    public double Viterbi { get; }

    public double[] Posterior => [.. _emissions.SelectMany((_, t) => _model.Emitting.Select(state =>
        Enumerable.Range(0, Period(state)).Sum(place => Share(state, place, t))))];

    public static double LogSum(IEnumerable<double> logs)
    {
        var all = logs.ToList();
        var highest = Max(all);
        return double.IsFinite(highest) ? highest + Math.Log(all.Sum(log => Math.Exp(log - highest))) : highest;
    }

    /// <summary>The posterior of a place of a state's word.</summary>
    public double Share(int state, int place, int t) => Enumerable.Range(0, _copies.Count)
        .Where(copy => _copies[copy].State == state && _copies[copy].Place == place)
        .Sum(copy => Math.Exp(_forward[t][copy] + _emissions[t][copy] + _backward[t][copy] - Forward));

    /// <summary>The score of a path of states, over all copies and silent ways or along the best.</summary>
    public double Rescore(int[] path, bool isBest) =>
        Fill(isForward: true, isBest ? Max : LogSum, at => _copies[at.Copy].State == path[at.T]).Total;

    /// <summary>The scores of the best paths through the copies, by keeping that many in each cell.</summary>
    public double[] Likeliest(int count)
    {
        var into = _arcs.GroupBy(arc => (arc.From, arc.To))
            .Select(ways => ways.MaxBy(arc => arc.Log)!).ToLookup(arc => arc.To);
        Dictionary<int, double[]> lists = new() { [-1] = [0] };
        double[] Best(int to, double emission) => [.. into[to]
            .SelectMany(arc => lists.GetValueOrDefault(arc.From, []).Select(score => score + arc.Log + emission))
            .Where(double.IsFinite).OrderDescending().Take(count)];
        foreach (var row in _emissions)
            lists = row.Index().ToDictionary(cell => cell.Index, cell => Best(cell.Index, cell.Item));
        return Best(-1, 0);
    }

    /// <summary>The expected uses of "0>1" (a transition; -1 is the border), "0 stops 3" and "0 passes 3".</summary>
    public Dictionary<string, double> Counts()
    {
        var counts = new Dictionary<string, double>();
        foreach (var arc in _arcs)
        {
            var used = Enumerable.Range(0, _emissions.Length + 1)
                .Sum(t => Math.Exp(At(_forward, t - 1, arc.From) + arc.Log + At(_backward, t, arc.To) - Forward));
            foreach (var use in arc.Uses)
                counts[use] = counts.GetValueOrDefault(use) + used;
        }

        return counts;
    }

    private static double Only(bool isPossible) => isPossible ? 0 : double.NegativeInfinity;

    private static double Max(IEnumerable<double> logs) => logs.Append(double.NegativeInfinity).Max();

    /// <summary>The border lies just outside the sequence.</summary>
    private double At(double[][] table, int t, int copy) => t < 0 || t == table.Length || copy < 0
        ? Only(copy < 0 && (t < 0 || t == table.Length))
        : table[t][copy] + _emissions[t][copy];

    private int Period(int state) => Math.Max(1, _model.Owner(state).Word.Length);

    private void AddArcs(int copy)
    {
        var (state, visit, place) = _copies[copy];
        var (lengths, atLeast) = (_model.States[state].Lengths, _model.States[state].AtLeast);
        if (!_model.HasEnd)
            _arcs.Add(new(copy, -1, 0, []));
        if (place + 1 < Period(state) || visit < atLeast)
        {
            _arcs.Add(new(copy, copy + 1, 0, []));
        }
        else if (lengths.Length == 0)
        {
            _arcs.Add(new(copy, copy - place, Math.Log(_model.States[state].To[state]), [$"{state}>{state}"]));
            Leave(copy, state, 1, []);
        }
        else if (lengths.Skip(visit - 1).Sum() is > 0 and var survival)
        {
            var goesOn = Math.Log(lengths.Skip(visit).Sum() / survival);
            if (visit < lengths.Length)
                _arcs.Add(new(copy, copy + 1, goesOn, [$"{state} passes {visit}"]));
            Leave(copy, state, lengths[visit - 1] / survival, [$"{state} stops {visit}"]);
        }
    }

    private void Leave(int copy, int state, double weight, string[] uses)
    {
        if (state >= 0 && _model.States[state].End > 0)
            _arcs.Add(new(copy, -1, Math.Log(weight * _model.States[state].End), [.. uses, $"{state}>-1"]));
        foreach (var (to, next) in _model.States.Index().Where(next => next.Index != state))
        {
            var reached = weight * (state < 0 ? next.Start : _model.States[state].To[to]);
            if (reached > 0 && next.IsSilent)
                Leave(copy, to, reached, [.. uses, $"{state}>{to}"]);
            else if (reached > 0)
                _arcs.Add(new(copy, _copies.IndexOf((to, 1, 0)), Math.Log(reached), [.. uses, $"{state}>{to}"]));
        }
    }

    /// <summary>Each column is without its own position's emission.</summary>
    private (double[][] Table, double Total) Fill(
        bool isForward, Func<IEnumerable<double>, double> merge, Func<(int Copy, int T), bool> isAllowed)
    {
        var into = _arcs.ToLookup(
            arc => isForward ? arc.To : arc.From, arc => (From: isForward ? arc.From : arc.To, arc.Log));
        var table = new double[_emissions.Length][];
        Func<int, double> before = copy => Only(copy < 0);
        double Gather(int copy) => merge(into[copy].Select(arc => before(arc.From) + arc.Log));
        foreach (var t in isForward ? Enumerable.Range(0, table.Length) : Enumerable.Range(0, table.Length).Reverse())
        {
            table[t] = [.. _copies.Select((_, copy) => isAllowed((copy, t)) ? Gather(copy) : Only(false))];
            before = copy => copy < 0 ? Only(false) : table[t][copy] + _emissions[t][copy];
        }

        return (table, Gather(-1));
    }

    private sealed record Arc(int From, int To, double Log, string[] Uses);
}

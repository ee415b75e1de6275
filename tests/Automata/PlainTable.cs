namespace BioGen.Tests.Automata;

/// <summary>The meaning of an automaton, in the slow and obvious way.</summary>
public sealed class PlainTable(RandomAutomaton model, string query, string target, Band? band = null)
{
    private const double Never = double.NegativeInfinity;

    private readonly Dictionary<(HashMethod, int, int), double> _methodScores = [];

    public double LogSum(double lambda)
    {
        var table = Fill(LogAdd, lambda);
        return Ends().Select(end => table[end.I, end.J, end.State]).Aggregate(Never, LogAdd);
    }

    /// <summary>The best path under the documented rule for ties.</summary>
    public (AlignmentSummary Summary, List<int> Steps) Align()
    {
        var table = Fill(Math.Max, 1);
        var best = Ends().Select(end => table[end.I, end.J, end.State]).Append(Never).Max();
        if (model.Mode == AlignmentMode.Local ? best <= 0 : best == Never)
            return (new AlignmentSummary(model.Mode == AlignmentMode.Local ? 0 : Never, 0, 0, 0, 0), []);

        var last = Ends().First(end => table[end.I, end.J, end.State] == best);
        var (i, j, state) = last;
        var steps = new List<int>();
        while (!(Starts(i, j, state) && table[i, j, state] == 0))
        {
            steps.Add(Array.FindIndex(model.Steps, step => step.To == state && step.Query <= i && step.Target <= j
                && table[i - step.Query, j - step.Target, step.From] + Score(step, i - step.Query, j - step.Target)
                == table[i, j, state]));
            var taken = model.Steps[steps[^1]];
            (i, j, state) = (i - taken.Query, j - taken.Target, taken.From);
        }

        steps.Reverse();
        return (new AlignmentSummary(best, i, last.I, j, last.J), steps);
    }

    /// <summary>The share of the paths that pair two letters, for a model without methods and tracks.</summary>
    public Func<int, int, double> Posteriors(double lambda)
    {
        FreeEnds Mirror(FreeEnds start, FreeEnds end) =>
            (model.Ends.HasFlag(start) ? end : 0) | (model.Ends.HasFlag(end) ? start : 0);
        var mirrored = model with
        {
            Mode = model.Mode == AlignmentMode.Local ? model.Mode : AlignmentMode.Global,
            Free = Mirror(FreeEnds.QueryStart, FreeEnds.QueryEnd) | Mirror(FreeEnds.TargetStart, FreeEnds.TargetEnd),
            Initial = model.Final,
            Final = model.Initial,
            Steps = [.. model.Steps.Select(step => step with { From = step.To, To = step.From })],
        };
        var backward = new PlainTable(mirrored, string.Concat(query.Reverse()), string.Concat(target.Reverse()))
            .Fill(LogAdd, lambda);
        var (forward, total) = (Fill(LogAdd, lambda), LogSum(lambda));
        return (i, j) => total == Never ? 0 : model.Steps.Where(step => step is { Query: 1, Target: 1 }).Sum(step =>
            Math.Exp(forward[i, j, step.From] + (lambda * Score(step, i, j))
                + backward[query.Length - i - 1, target.Length - j - 1, step.To] - total));
    }

    /// <summary>The score of every path, without any table.</summary>
    public IEnumerable<double> AllPaths() =>
        Cells()
            .Where(cell => Starts(cell.I, cell.J, cell.State))
            .SelectMany(cell => PathsFrom(cell.I, cell.J, cell.State));

    private static double LogAdd(double x, double y) =>
        Math.Max(x, y) == Never ? Never : Math.Max(x, y) + Math.Log(1 + Math.Exp(-Math.Abs(x - y)));

    private static string Window(string sequence, int start, int end) =>
        string.Concat(
            Enumerable.Range(start, end - start).Select(at => at >= 0 && at < sequence.Length ? sequence[at] : 'N'));

    private IEnumerable<double> PathsFrom(int i, int j, int state) =>
        model.Steps.Where(step => step.From == state && IsInTable(i + step.Query, j + step.Target))
            .SelectMany(step =>
                PathsFrom(i + step.Query, j + step.Target, step.To).Select(rest => rest + Score(step, i, j)))
            .Concat(IsEnd(i, j, state) ? [0] : []);

    private bool IsInTable(int i, int j) => i >= 0 && j >= 0 && i <= query.Length && j <= target.Length
        && (band is not var (radius, diagonal) || Math.Abs((long)j - i - diagonal) <= radius);

    private bool Starts(int i, int j, int state) => model.Initial.Contains(state) && (model.Mode == AlignmentMode.Local
        || (i == 0 && (j == 0 || model.Ends.HasFlag(FreeEnds.TargetStart)))
        || (j == 0 && model.Ends.HasFlag(FreeEnds.QueryStart)));

    private bool IsEnd(int i, int j, int state) => model.Final.Contains(state) && (model.Mode == AlignmentMode.Local
        || (i == query.Length && (j == target.Length || model.Ends.HasFlag(FreeEnds.TargetEnd)))
        || (j == target.Length && model.Ends.HasFlag(FreeEnds.QueryEnd)));

    private IEnumerable<(int I, int J, int State)> Cells()
    {
        for (var j = 0; j <= target.Length; j++)
        {
            for (var i = 0; i <= query.Length; i++)
            {
                for (var state = 0; state < model.States && IsInTable(i, j); state++)
                    yield return (i, j, state);
            }
        }
    }

    private IEnumerable<(int I, int J, int State)> Ends() => Cells().Where(cell => IsEnd(cell.I, cell.J, cell.State));

    /// <summary>Steps that take nothing are followed as often as there are states, which settles any order.</summary>
    private double[,,] Fill(Func<double, double, double> plus, double lambda)
    {
        var table = new double[query.Length + 1, target.Length + 1, model.States];
        var into = Enumerable.Range(0, model.States)
            .Select(state => Array.FindAll(model.Steps, step => step.To == state))
            .ToArray();
        var rounds = 1 + Math.Min(model.States, model.Steps.Count(step => step.Query + step.Target == 0));
        for (var j = 0; j <= target.Length; j++)
        {
            for (var i = 0; i <= query.Length; i++)
            {
                for (var state = 0; state < model.States; state++)
                    table[i, j, state] = Never;
                for (var visit = 0; visit < rounds * model.States && IsInTable(i, j); visit++)
                {
                    var state = visit % model.States;
                    var sum = Starts(i, j, state) ? 0 : Never;
                    foreach (var step in into[state])
                    {
                        var (row, column) = (i - step.Query, j - step.Target);
                        if (row >= 0 && column >= 0 && Score(step, row, column) is > Never and var score)
                            sum = plus(sum, table[row, column, step.From] + (lambda * score));
                    }

                    table[i, j, state] = sum;
                }
            }
        }

        return table;
    }

    /// <summary>The score of a step that starts in a cell.</summary>
    private double Score(RandomStep step, int i, int j)
    {
        var score = (step.Score ?? 0)
            + (step.HasQueryTrack && i < query.Length ? RandomAutomaton.Track(i) : 0)
            + (step.HasTargetTrack && j < target.Length ? RandomAutomaton.Track(j) : 0);
        if (step.HasMatrix)
        {
            var (row, column) = ("ACGT".IndexOf(query[i]), "ACGT".IndexOf(target[j]));
            score += row < 0 || column < 0 ? model.Matrix.Min() : model.Matrix[(4 * row) + column];
        }

        if (step.By is not { } by)
            return score;

        var key = (by, by.SeesQuery ? i : 0, by.SeesTarget ? j : 0);
        if (!_methodScores.TryGetValue(key, out var ofMethod))
        {
            _methodScores[key] = ofMethod = by.Score(
                (by.SeesQuery ? Window(query, i - by.Widening[0], i + step.Query + by.Widening[1]) : "")
                + (by.SeesTarget ? Window(target, j - by.Widening[2], j + step.Target + by.Widening[3]) : ""));
        }

        return score + ofMethod;
    }
}

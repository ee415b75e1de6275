namespace BioGen.Automata;

/// <summary>
/// Bounds what any stretch of a path can gain, from the highest score that each step has anywhere in one table. If
/// each letter is charged a rate at which no cycle of the automaton gains, then a stretch gains at most those charges
/// and the longest path that is left, which Bellman–Ford finds.
/// </summary>
/// <param name="PerQueryLetter">The rate for the query.</param>
/// <param name="PerTargetLetter">The rate for the target.</param>
/// <param name="Rest">What does not grow with the sequences, partial sums within a step included.</param>
/// <param name="LowestOperand">The lowest value of any operand.</param>
internal readonly record struct GainBound(
    double PerQueryLetter, double PerTargetLetter, double Rest, double LowestOperand)
{
    public static GainBound Of(in ScoredPair pair)
    {
        var graph = pair.Model.Graph;
        Span<double> highest = stackalloc double[graph.Arcs.Length];
        var (lowest, partial, total) = (0.0, 0.0, 0.0);
        for (var index = 0; index < highest.Length; index++)
        {
            var range = RangeOf(pair, graph.Arcs[index]);
            highest[index] = range.Highest;
            (lowest, partial) = (Math.Min(lowest, range.LowestPart), Math.Max(partial, range.PositiveParts));
            total += Math.Max(0, range.Highest);
        }

        if (total > LaneRange.Limit32)
            return new GainBound(0, 0, double.PositiveInfinity, lowest);

        var perTarget = LeastRate(graph, highest, (int)total, perTarget: null);
        var perQuery = LeastRate(graph, highest, (int)total, perTarget);
        var longest = LongestPath(graph, highest, perQuery, perTarget);

        // A clamped operand cuts a path into two stretches.
        return new GainBound(perQuery, perTarget, 2 * (longest + partial), lowest);
    }

    public double Over(double rows, double columns) => (PerQueryLetter * rows) + (PerTargetLetter * columns) + Rest;

    private static StepRange RangeOf(in ScoredPair pair, in Arc arc)
    {
        var (model, range) = (pair.Model, default(StepRange));
        if (arc.QueryOperand >= 0)
            range = range.Add(pair.Query.RangeOf(model.Query.Operands[arc.QueryOperand]));
        if (arc.TargetOperand >= 0)
            range = range.Add(pair.Target.RangeOf(model.Target.Operands[arc.TargetOperand]));
        foreach (var table in (ReadOnlySpan<int>)[arc.MatrixOperand, arc.MethodOperand])
            range = table < 0 ? range : range.Add((model.Tables[table].Lowest, model.Tables[table].Highest));
        return range;
    }

    /// <summary>
    /// Bisects for the query's rate, given the target's. Without that, it finds the target's, from the cycles that
    /// take none of the query.
    /// </summary>
    private static int LeastRate(AutomatonGraph graph, ReadOnlySpan<double> highest, int enough, int? perTarget)
    {
        var tooLow = -1;
        for (var rate = 0; enough - tooLow > 1; rate = (tooLow + enough) / 2)
        {
            var longest = perTarget is { } known
                ? LongestPath(graph, highest, rate, known)
                : LongestPath(graph, highest, perQuery: double.MaxValue, rate);
            (tooLow, enough) = double.IsFinite(longest) ? (tooLow, rate) : (rate, enough);
        }

        return enough;
    }

    /// <summary>From any state to any other; +∞ if a cycle gains.</summary>
    private static double LongestPath(
        AutomatonGraph graph, ReadOnlySpan<double> highest, double perQuery, double perTarget)
    {
        Span<double> into = stackalloc double[graph.States.Length];
        into.Clear();
        var longest = 0.0;
        for (var round = 0; round <= into.Length; round++)
        {
            var hasChanged = false;
            for (var index = 0; index < highest.Length; index++)
            {
                ref readonly var arc = ref graph.Arcs[index];
                var length =
                    into[arc.From] + highest[index] - (perQuery * arc.QueryLetters) - (perTarget * arc.TargetLetters);
                if (length > into[arc.To])
                    (into[arc.To], longest, hasChanged) = (length, Math.Max(longest, length), true);
            }

            if (!hasChanged)
                return longest;
        }

        return double.PositiveInfinity;
    }

    private readonly record struct StepRange(double LowestPart, double Highest, double PositiveParts)
    {
        public StepRange Add((double Lowest, double Highest) part) => new(
            Math.Min(LowestPart, part.Lowest), Highest + part.Highest, PositiveParts + Math.Max(0, part.Highest));
    }
}

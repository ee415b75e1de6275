using BioGen.Generator.Planning.Automata;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Automata;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Automata;

/// <summary>
/// Writes one row of an automaton's forward or backward sums in odds. The backward pass is the forward one with each
/// step turned round.
/// </summary>
internal sealed class OddsRowEmitter
{
    private readonly AutomatonPlan _plan;
    private readonly bool _isBackward;
    private readonly List<Step> _steps;
    private readonly List<Step> _pairs;

    /// <summary>The states that a pair leaves.</summary>
    private readonly List<int> _diagonal;
    private readonly Gaps _down;
    private readonly Gaps _across;

    public OddsRowEmitter(AutomatonPlan plan, bool isBackward)
    {
        (_plan, _isBackward) = (plan, isBackward);
        _steps = [.. plan.UsedSteps.Select(step => isBackward ? step with { From = step.To, To = step.From } : step)];
        _pairs = Taking(1, 1);
        _diagonal = [.. _pairs.Select(step => step.From).Distinct()];
        (_down, _across) = (new(Taking(1, 0)), new(Taking(0, 1)));
    }

    public int KeptPerColumn => _diagonal.Count + _down.States.Count;

    public string Emit()
    {
        var weighted = _steps.Except(_pairs).Where(step => step.Declared.Score is not null);
        var order = StateOrder.InCell(_plan.Graph);
        var loop = _isBackward ? "nint j = columns - 1; j >= 0; j--" : "nint j = 0; j < columns; j++";
        var exits = _plan.Graph.Used.Where(state => IsEntry(state, !_isBackward)).ToList();
        return $$"""
            {{Code.Optimised}}
            public override void Sum{{(_isBackward ? "Backward" : "Forward")}}<TOdds>(ref {{Kernels}}.OddsRow<TOdds> row)
            {
            ref var kept = ref row.Kept;
            ref var pairs = ref row.Pairs;
            ref var beforePairs = ref row.BeforePairs;
            ref var starts = ref row.Starts;
            {{Code.Lines([
                When(_isBackward, "ref var ends = ref row.Ends;\nvar total = TOdds.Zero;"),
                "nint columns = row.Columns;\nvar scale = row.Scale;\nvar floor = row.Floor;\nvar size = TOdds.Zero;",
                .. weighted.Select(step => $"var weight{step.Number} = row.Weights[{step.Number}];"),
                .. _diagonal.Select(state => $"var diagonal{state} = TOdds.Zero;"),
                .. _across.States.Select(state => $"var across{state} = TOdds.Zero;"),
            ])}}
            for ({{loop}})
            {
            ref var column = ref At(ref kept, {{KeptPerColumn}} * j);
            {{Code.Lines([
                $"var entry = TOdds.MultiplyAdd(At(ref {(_isBackward ? "ends" : "starts")}, j), scale, floor);",
                .. (_isBackward ? Enumerable.Reverse(order) : order).Select(State),
                .. _pairs.Select((step, pair) => $"{PairCell("beforePairs", pair)} = diagonal{step.From};"),
                .. _diagonal.Select((state, slot) => $"diagonal{state} = At(ref column, {slot});\nAt(ref column, {slot}) = state{state};"),
                .. _down.States.Select(state => $"var down{state} = {Down(state)} = {_down.Kept(state)};"),
                .. _across.States.Select(state => $"across{state} = {_across.Kept(state)};"),
                $"size += {Sum(_diagonal.Union(exits))}{string.Concat(_down.States.Select(state => $" + down{state}"))};",
                When(_isBackward, $"total = TOdds.MultiplyAdd({Sum(exits)}, At(ref starts, j), total);"),
            ])}}
            }

            {{Code.Lines(["row.Size = size;", When(_isBackward, "row.Total = total;")])}}
            }
            """;
    }

    private static string Sum(IEnumerable<int> states) => string.Join(" + ", states.Select(state => $"state{state}"));

    private static (string, string?) Term(Step step) =>
        ($"state{step.From}", step.Declared.Score is null ? null : $"weight{step.Number}");

    /// <summary>The products come last, each fused with its addition.</summary>
    private static string SumOf(IEnumerable<(string Value, string? Factor)> terms) => terms
        .OrderBy(term => term.Factor is not null)
        .Aggregate("", (sum, term) => (sum, term.Factor) switch
        {
            ("", null) => term.Value,
            ("", _) => $"{term.Value} * {term.Factor}",
            (_, null) => $"{sum} + {term.Value}",
            _ => $"TOdds.MultiplyAdd({term.Value}, {term.Factor}, {sum})",
        });

    private List<Step> Taking(int query, int target) =>
        _steps.FindAll(step => step.QueryLetters == query && step.TargetLetters == target);

    private bool IsEntry(int state, bool isBackward) =>
        isBackward ? _plan.Graph.States[state].IsFinal : _plan.Graph.States[state].IsInitial;

    private string Down(int state) => $"At(ref column, {_diagonal.Count + _down.States.IndexOf(state)})";

    private string PairCell(string table, int pair) =>
        $"At(ref {table}, {(_pairs.Count == 1 ? "j" : $"{_pairs.Count} * j + {pair}")})";

    private string State(int state)
    {
        var terms = (IsEntry(state, _isBackward) ? [("entry", null)] : Array.Empty<(string, string?)>())
            .Concat(_down.Into(state, Down))
            .Concat(_across.Into(state, kept => $"across{kept}"))
            .Concat(Taking(0, 0).Where(step => step.To == state).Select(Term))
            .Concat(_pairs.Where(step => step.To == state)
                .Select(step => ($"diagonal{step.From}", (string?)PairCell("pairs", _pairs.IndexOf(step)))));
        return $"var state{state} = {SumOf(terms)}; // {Code.Comment(_plan.Graph.States[state].Name)}";
    }

    /// <summary>
    /// The steps that take a letter of one sequence. A cell passes on one number for each state that they leave, or the
    /// sum for each that they enter, whichever are fewer.
    /// </summary>
    private sealed class Gaps(List<Step> steps)
    {
        private readonly bool _keepsSources =
            steps.Select(step => step.From).Distinct().Count() < steps.Select(step => step.To).Distinct().Count();

        public List<int> States => field ??= [.. steps.Select(step => _keepsSources ? step.From : step.To).Distinct()];

        public string Kept(int state) =>
            _keepsSources ? $"state{state}" : SumOf(steps.Where(step => step.To == state).Select(Term));

        public IEnumerable<(string, string?)> Into(int state, Func<int, string> kept) => _keepsSources
            ? steps.Where(step => step.To == state).Select(step => (kept(step.From), Term(step).Item2))
            : States.Contains(state) ? [(kept(state), null)] : [];
    }
}

using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Planning.Automata;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Automata;

/// <summary>
/// Writes one loop down a column of an automaton's table. For each state s, over the steps (p → s, q, t):
/// <code>s(i, j) = start ⊕ ⨁ p(i − q, j − t) + score of the step</code>
/// where ⊕ is the maximum or the logarithm of a sum. Lanes are independent, so the loop is just that recurrence.
/// </summary>
/// <param name="plan">The automaton.</param>
/// <param name="states">The states that this loop computes, in order.</param>
internal sealed class ColumnLoopEmitter(AutomatonPlan plan, IReadOnlyList<int> states)
{
    public const string Parameter = $"<TLanes, TSum>(ref {Kernels}.AutomatonColumn<TLanes> column)";

    public const string Constraints =
        $"where TLanes : unmanaged, {Kernels}.ILanes<TLanes>\nwhere TSum : struct, {Kernels}.IPathSum<TLanes>";

    private readonly SortedSet<(bool IsFar, int Back)> _columns = [];
    private readonly SortedSet<int> _targetOperands = [];
    private readonly HashSet<string> _loaded = [];
    private readonly List<string> _body = [];

    // Sums over the row above that are kept in a register from one row to the next.
    private readonly List<Term> _carried = [];

    public static string CellType(bool isFar) => isFar ? "FarCell" : "NearCell";

    /// <summary>The prefix keeps a state's name from being a keyword, or the name of the cell.</summary>
    public static string Field(AutomatonPlan plan, int state) => $"In{plan.Graph.States[state].Name}";

    public string Emit(string name)
    {
        foreach (var state in states)
            WriteState(state);

        var firstSums = Code.Lines(
            _carried.Select((term, index) =>
                $"var above{index} = {Sum(term.Steps.Select(step => Stored(step.From, 1, term.TargetLetters)))};"));
        var nextSums = Code.Lines(
            _carried.Select((term, index) =>
                $"above{index} = {Sum(term.Steps.Select(step => InRow(step.From, term.TargetLetters)))};"));
        var finals =
            states.Where(state => plan.Model.Mode == AlignmentMode.Local && plan.Graph.States[state].IsFinal).ToList();
        return $$"""
            {{Code.Optimised}}
            private static void {{name}}{{Parameter}}
            {{Constraints}}
            {
            {{Code.Lines(_columns.Select(column => $"ref var {Column(column)} = ref column.{(column.IsFar ? "Far" : "Near")}<{CellType(column.IsFar)}<TLanes>>({column.Back});"))}}
            ref var operands = ref column.FirstRow;
            var rowBytes = column.RowBytes;
            {{Code.Lines(
            [
                "var lowest = column.Lowest;",
                When(finals.Count > 0, "var ends = column.Ends;"),
                .. _targetOperands.Select(operand => $"var target{operand} = column.TargetOperand({operand});"),
                firstSums,
            ])}}
            for (var rows = column.Rows; rows != 0; rows--)
            {
            {{string.Join("\n", _body)}}

            {{Code.Lines(
            [
                When(finals.Count > 0, $"ends = {Sum(["ends", .. finals.Select(Computed)])};"),
                nextSums,
                .. _columns.Select(column => $"{Column(column)} = ref At(ref {Column(column)}, 1);"),
                "operands = ref Next(ref operands, rowBytes);",
            ])}}
            }

            {{When(finals.Count > 0, "column.Ends = ends;")}}
            }
            """;
    }

    private static string Sum(IEnumerable<string> weights) =>
        weights.Aggregate((left, right) => $"TSum.Plus({left}, {right})");

    private static string RowOperand(int index) => $"At(ref operands, {index})";

    private static string Column((bool IsFar, int Back) column) => (column.IsFar, column.Back) switch
    {
        (false, 0) => "here",
        (true, 0) => "farHere",
        (false, var back) => $"left{back}",
        (true, var back) => $"farLeft{back}",
    };

    private void WriteState(int state)
    {
        var declared = plan.Graph.States[state];
        _body.Add($"\n// {Code.Comment(declared.Name)}");
        var name = Computed(state);
        var isDeclared = declared.IsInitial;
        if (declared.IsInitial)
            _body.Add($"var {name} = operands; // start");
        foreach (var term in plan.TermsOf(state))
        {
            var weight = string.Join(" + ", Operands(term.Operands).Prepend(Sources(term)));
            var steps =
                $"step{When(term.Steps.Count > 1, "s")} {string.Join(", ", term.Steps.Select(step => step.Number))}";
            _body.Add(
                isDeclared
                    ? $"{name} = TSum.Plus({name}, {weight}); // {steps}"
                    : $"var {name} = {weight}; // {steps}");
            isDeclared = true;
        }

        _body.Add(
            $"{Stored(state, 0, 0)} = {name} = TSum.Limit({name}, lowest, ref At(ref operands, {plan.BandMask}));");
    }

    private string Sources(Term term)
    {
        if (term.QueryLetters == 0)
            return Sum(term.Steps.Select(step => InRow(step.From, term.TargetLetters)));

        // A register saves a trip through memory within the column, or the loads that the row above has made already.
        if (term.QueryLetters > 1 || (term.TargetLetters > 0 && term.Steps.Count == 1))
            return Sum(term.Steps.Select(step => Stored(step.From, term.QueryLetters, term.TargetLetters)));

        var index = _carried.FindIndex(other => other.TargetLetters == term.TargetLetters
            && other.Steps.Select(step => step.From).SequenceEqual(term.Steps.Select(step => step.From)));
        if (index < 0)
            _carried.Add(term);
        return $"above{(index < 0 ? _carried.Count - 1 : index)}";
    }

    private IEnumerable<string> Operands(StepOperands operands)
    {
        if (operands.Target is { } target)
            yield return TargetOperand(target);
        if (operands.Query is { } query)
            yield return RowOperand(AutomatonPlan.FirstQueryOperand + query);
        if (operands.Matrix is { } matrix)
            yield return operands.Comparison is { } comparison
                ? Compared(matrix, comparison)
                : RowOperand(plan.FirstPairOperand + matrix);
        if (operands.Method is { } method)
            yield return RowOperand(plan.FirstPairOperand + method);
    }

    private string TargetOperand(int index)
    {
        _targetOperands.Add(index);
        return $"target{index}";
    }

    /// <summary>The row holds the mismatch score, which becomes the match score where the letters are equal.</summary>
    private string Compared(int matrix, int comparison)
    {
        var (name, first) = ($"pair{comparison}", plan.FirstComparison + (2 * comparison));
        var isSame = $"TLanes.Equal({RowOperand(plan.FirstQueryLetter + comparison)}, {TargetOperand(first)})";
        if (_loaded.Add(name))
            _body.Add(
                $"var {name} = ({isSame} & {TargetOperand(first + 1)}) ^ {RowOperand(plan.FirstPairOperand + matrix)}; // match or mismatch");
        return name;
    }

    private string Computed(int state) => $"to{plan.Graph.States[state].Name}";

    /// <summary>A state in the current row, loaded once: the JIT cannot know that the stores leave it alone.</summary>
    private string InRow(int state, int back)
    {
        if (back == 0 && states.Contains(state))
            return Computed(state);

        var name = $"left{back}{plan.Graph.States[state].Name}";
        if (_loaded.Add(name))
            _body.Add($"var {name} = {Stored(state, 0, back)};");
        return name;
    }

    private string Stored(int state, int up, int back)
    {
        var column = (plan.IsFar(state), back);
        _columns.Add(column);
        return $"{(up == 0 ? Column(column) : $"At(ref {Column(column)}, -{up})")}.{Field(plan, state)}";
    }
}

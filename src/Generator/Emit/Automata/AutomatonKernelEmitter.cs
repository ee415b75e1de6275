using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Planning.Automata;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Automata;
using static BioGen.Generator.Emit.Alignment.KernelCode;

namespace BioGen.Generator.Emit.Automata;

/// <summary>Writes an automaton's kernel class: its description for the drivers, its cells and its loops.</summary>
internal sealed class AutomatonKernelEmitter(TypeDeclaration type, AutomatonPlan plan)
{
    private readonly OddsRowEmitter[] _sums = plan.HasPosteriors
        ? [new(plan, isBackward: false), new(plan, isBackward: true)]
        : [];

    private AutomatonModel Model => plan.Model;

    public string Emit() => $$"""
        private sealed class GeneratedKernel : {{Kernels}}.{{(plan.HasPosteriors ? "Posterior" : "Automaton")}}Kernel
        {
        public GeneratedKernel()
        {
        {{Code.Lines(
        [
            $"Name = {Code.Text(type.Name.TrimStart('@'))};",
            $"QueryAlphabet = {Code.Text(Model.Query.Letters)};",
            $"TargetAlphabet = {Code.Text(Model.Target.Letters)};",
            $"Mode = global::BioGen.AlignmentMode.{Model.Mode};",
            $"FreeEnds = {string.Join(" | ", Model.FreeEnds.ToString().Split(',').Select(end => $"global::BioGen.FreeEnds.{end.Trim()}"))};",
            Model.Declaration.Decimals is { } decimals ? $"Decimals = {decimals.Value};" : "",
            _sums is [var forward, var backward] ? $"KeptOdds = ({forward.KeptPerColumn}, {backward.KeptPerColumn});" : "",
            List("Matrices", plan.Matrices.Select(matrix => $"{matrix}.Default")),
            List("Methods", plan.Methods.Select(Method)),
            List("Tracks", plan.Tracks.Select(track => Code.Text(track.Name))),
            List("States", plan.Graph.States.Select(State)),
            List("Steps", plan.Graph.Steps.Select(Step)),
        ])}}
        }

        public override {{Kernels}}.ColumnFiller<TLanes> Specialise<TLanes, TSum>() => FillColumn<TLanes, TSum>;

        {{Loops()}}

        {{string.Join("\n\n", _sums.Select(sums => sums.Emit()))}}

        {{Cell(isFar: false)}}

        {{Cell(isFar: true)}}
        }
        """;

    private static string List(string name, IEnumerable<string> items) =>
        Code.Lines(items.Select(item => $"{item},")) is { Length: > 0 } lines ? $"{name} =\n[\n{lines}\n];" : "";

    private static string Properties(params (string Name, object? Value)[] properties)
    {
        var given = properties.Where(property => property.Value is not (null or false)).ToList();
        var text = given.Select(property => $"{property.Name} = {(property.Value is true ? "true" : property.Value)}");
        return When(given.Count > 0, $" {{ {string.Join(", ", text)} }}");
    }

    private static int? IndexOrNull(int index) => index < 0 ? null : index;

    private string Method(MethodDeclaration method)
    {
        string[] arguments = [When(method.SeesQuery, "query: query"), When(method.SeesTarget, "target: target")];
        return $"new({Code.Text(method.Name)}, SeesQuery: {(method.SeesQuery ? "true" : "false")}, SeesTarget: {(method.SeesTarget ? "true" : "false")}, "
            + $"static (query, target) => {type.FullName}.{Code.Identifier(method.Name)}({string.Join(", ", arguments.Where(argument => argument.Length > 0))}))";
    }

    private string State(AutomatonStateDeclaration state, int index) =>
        $"new({Code.Text(state.Name)}, Field: {Code.Number(plan.StatesInCell(plan.IsFar(index)).IndexOf(index))})"
        + Properties(("IsInitial", state.IsInitial), ("IsFinal", state.IsFinal), ("IsFar", plan.IsFar(index)));

    private string Step(Step step)
    {
        var (declared, operands, entered) = (step.Declared, plan.OperandsOf(step), plan.Graph.States[step.To]);
        var label = (declared.Label ?? entered.Label)?.Value ?? entered.Name;
        return $"new(From: {step.From}, To: {step.To}, {Side(declared.Query, operands.Query)}, {Side(declared.Target, operands.Target)}, {Code.Text(label)})"
            + Properties(
                ("Score", declared.Score is { } score ? Code.Number(score.Value) : null),
                ("Matrix", IndexOrNull(plan.Matrices.IndexOf(AutomatonPlan.MatrixOf(step)!))),
                ("Method", IndexOrNull(plan.Methods.IndexOf(step.Method!))),
                ("MatrixOperand", operands.Matrix),
                ("Comparison", operands.Comparison),
                ("MethodOperand", operands.Method));
    }

    private string Side(SideDeclaration side, int? operand) => $"new({side.Letters.Value})" + Properties(
        ("Before", side.Before?.Value),
        ("After", side.After?.Value),
        ("Track", IndexOrNull(plan.Tracks.ToList().FindIndex(track => track.Name == side.Track?.Value))),
        ("Operand", operand));

    private string Loops()
    {
        if (plan.Loops is [var only])
            return new ColumnLoopEmitter(plan, only).Emit("FillColumn");

        return $$"""
            {{Code.Optimised}}
            private static void FillColumn{{ColumnLoopEmitter.Parameter}}
            {{ColumnLoopEmitter.Constraints}}
            {
            {{Code.Lines(plan.Loops.Count, loop => $"FillPart{loop}<TLanes, TSum>(ref column);")}}
            }

            {{string.Join("\n\n", plan.Loops.Select((states, loop) => new ColumnLoopEmitter(plan, states).Emit($"FillPart{loop}")))}}
            """;
    }

    private string Cell(bool isFar) => plan.StatesInCell(isFar) is [] ? "" : $$"""
        private struct {{ColumnLoopEmitter.CellType(isFar)}}<TLanes>
        where TLanes : unmanaged
        {
        {{Code.Lines(plan.StatesInCell(isFar).Select(state => $"public TLanes {ColumnLoopEmitter.Field(plan, state)};"))}}
        }
        """;
}

using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Validation.Automata;

namespace BioGen.Generator.Planning.Automata;

/// <summary>
/// The operands that a step adds. Each is an index into the operands of its kind; see the runtime's KernelStep.
/// </summary>
internal sealed record StepOperands(int? Query, int? Target, int? Matrix, int? Comparison, int? Method);

/// <summary>Steps into one state that differ only in the state they leave, so that their score is added once.</summary>
internal sealed record Term(int QueryLetters, int TargetLetters, StepOperands Operands, IReadOnlyList<Step> Steps);

/// <summary>Decides how an automaton's kernel stores its states, what it adds, and in which order.</summary>
internal sealed class AutomatonPlan
{
    /// <summary>A row of sums is one loop, and the JIT gives up on optimising a huge one.</summary>
    private const int MaxStatesForPosteriors = 32;

    /// <summary>A state that a longer step leaves is stored apart, so that the others keep few columns.</summary>
    private const int MaxNearLetters = 3;

    /// <summary>With more steps in one method, the JIT runs out of registers, and then stops inlining.</summary>
    private const int MaxStepsInLoop = 24;

    private readonly List<object> _queryOperands = [];
    private readonly List<object> _targetOperands = [];
    private readonly List<object> _pairOperands = [];
    private readonly List<object> _comparisons = [];
    private readonly Dictionary<int, StepOperands> _operands = [];
    private readonly HashSet<int> _far;

    public AutomatonPlan(AutomatonModel model)
    {
        (Model, Graph) = (model, model.Graph);
        Tracks = TrackValidator.TracksOf(model.Declaration);
        Matrices = [.. Graph.Steps.Select(MatrixOf).OfType<string>().Distinct()];
        Methods = [.. Graph.Steps.Select(step => step.Method).OfType<MethodDeclaration>().Distinct()];
        UsedSteps = [.. Graph.Steps.Where(step => Graph.Used.Contains(step.From) && Graph.Used.Contains(step.To))];
        foreach (var step in UsedSteps)
            _operands[step.Number] = AssignOperands(step);
        _far = [.. UsedSteps.Where(step => step.TargetLetters > MaxNearLetters).Select(step => step.From)];
        Loops = PackIntoLoops(StateOrder.Components(Graph));
    }

    public AutomatonModel Model { get; }

    public StepGraph Graph { get; }

    public IReadOnlyList<Track> Tracks { get; }

    /// <summary>The full names of their classes.</summary>
    public List<string> Matrices { get; }

    public List<MethodDeclaration> Methods { get; }

    public IReadOnlyList<Step> UsedSteps { get; }

    /// <summary>The states that each loop down a column computes, in order.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Loops { get; }

    /// <summary>A row's operands start with the weight of starting; see the runtime's AutomatonColumn.</summary>
    public static int FirstQueryOperand => 1;

    public int FirstPairOperand => FirstQueryOperand + _queryOperands.Count;

    public int FirstQueryLetter => FirstPairOperand + _pairOperands.Count;

    public int BandMask => FirstQueryLetter + _comparisons.Count;

    /// <summary>After the target's own operands come two for each comparison.</summary>
    public int FirstComparison => _targetOperands.Count;

    /// <summary>
    /// Whether it pairs letters, and each step takes at most one of either sequence and sees no more.
    /// </summary>
    public bool HasPosteriors => Tracks.Count == 0 && Methods.Count == 0 && Graph.Used.Count <= MaxStatesForPosteriors
        && UsedSteps.All(step => step is { QueryLetters: <= 1, TargetLetters: <= 1 })
        && UsedSteps.Any(step => step is { QueryLetters: 1, TargetLetters: 1 });

    public static string? MatrixOf(Step step) => step.Matrix?.Declaration.Type.FullName;

    public StepOperands OperandsOf(Step step) =>
        _operands.TryGetValue(step.Number, out var operands) ? operands : new(null, null, null, null, null);

    public bool IsFar(int state) => _far.Contains(state);

    public List<int> StatesInCell(bool isFar) => [.. Graph.Used.Where(state => IsFar(state) == isFar)];

    /// <summary>What is ready last comes last, which keeps the chain from row to row short.</summary>
    public IReadOnlyList<Term> TermsOf(int state) =>
    [
        .. UsedSteps.Where(step => step.To == state)
            .GroupBy(step => (step.QueryLetters, step.TargetLetters, Operands: OperandsOf(step)))
            .Select(group => new Term(group.Key.QueryLetters, group.Key.TargetLetters, group.Key.Operands, [.. group]))
            .OrderBy(term => term.TargetLetters == 0)
            .ThenBy(term => term.TargetLetters == 0 ? -term.QueryLetters : 0),
    ];

    private static int? IndexIn(List<object> operands, object? key)
    {
        if (key is not null && !operands.Contains(key))
            operands.Add(key);
        return key is null ? null : operands.IndexOf(key);
    }

    private static (int Letters, int Before, int After) WindowOf(SideDeclaration side) =>
        (side.Letters.Value, side.Before?.Value ?? 0, side.After?.Value ?? 0);

    /// <summary>A constant can change at run time, so a step that has one shares no operand with another.</summary>
    private static object? KeyOf(SideDeclaration side, MethodDeclaration? method, int? constantOf) =>
        method is null && side.Track is null && constantOf is null
            ? null
            : (WindowOf(side), method, side.Track?.Value, constantOf);

    private StepOperands AssignOperands(Step step)
    {
        var (query, target, method) = (step.Declared.Query, step.Declared.Target, step.Method);
        var ofQuery = method is { SeesTarget: false } ? method : null;
        var ofTarget = method is { SeesQuery: false } ? method : null;
        var constant = step.Declared.Score is null ? (int?)null : step.Number;
        var isConstantInQuery = KeyOf(target, ofTarget, null) is null && KeyOf(query, ofQuery, null) is not null;
        return new StepOperands(
            IndexIn(_queryOperands, KeyOf(query, ofQuery, isConstantInQuery ? constant : null)),
            IndexIn(_targetOperands, KeyOf(target, ofTarget, isConstantInQuery ? null : constant)),
            IndexIn(_pairOperands, MatrixOf(step)),
            IndexIn(_comparisons, step.Matrix is { IsUniform: true } ? MatrixOf(step) : null),
            IndexIn(
                _pairOperands,
                method is { SeesQuery: true, SeesTarget: true } ? (method, WindowOf(query), WindowOf(target)) : null));
    }

    private List<IReadOnlyList<int>> PackIntoLoops(IEnumerable<IReadOnlyList<int>> components)
    {
        int StepsInto(IEnumerable<int> states) =>
            states.Sum(state => Math.Max(1, UsedSteps.Count(step => step.To == state)));

        List<IReadOnlyList<int>> loops = [];
        foreach (var component in components)
        {
            if (loops is [.., var last] && StepsInto(last) + StepsInto(component) <= MaxStepsInLoop)
                loops[loops.Count - 1] = [.. last, .. component];
            else
                loops.Add(component);
        }

        return loops;
    }
}

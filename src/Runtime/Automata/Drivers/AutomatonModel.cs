using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Automata;

/// <summary>An automaton's kernel with one set of numbers. It is immutable.</summary>
internal sealed class AutomatonModel
{
    private readonly Lazy<PairTable[]> _tables;

    private AutomatonModel(
        AutomatonKernel kernel,
        AutomatonGraph graph,
        double[] constants,
        SubstitutionMatrix[] matrices,
        KernelMethod[] methods)
    {
        (Kernel, Graph, Matrices, Methods) = (kernel, graph, matrices, methods);
        Tracks = kernel.Tracks.Select((name, index) =>
            new AutomatonTrack(name, kernel.Steps.Any(step => step.Query.Track == index)))
            .ToArray()
            .AsReadOnly();
        Steps = kernel.Steps.Select((step, number) => Describe(step, constants[number])).ToArray().AsReadOnly();
        Unit = new ScoreUnit(Math.Pow(10, kernel.Decimals ?? FinestDecimals(constants)));
        (Query, Target) = (new SequencePlan(this, isQuery: true), new SequencePlan(this, isQuery: false));

        // Not in the constructor, where an error in a user's method would surface as a TypeInitializationException.
        _tables = new Lazy<PairTable[]>(Tabulate);
    }

    public AutomatonKernel Kernel { get; }

    /// <summary>
    /// The kernel to run. Its description stays with <see cref="Kernel"/>, which calls the user's methods.
    /// </summary>
    public AutomatonKernel Code => field ??= OptimisedKernels.Of(Kernel, needsState: false);

    public AutomatonGraph Graph { get; }

    public IReadOnlyList<AutomatonStep> Steps { get; }

    public IReadOnlyList<AutomatonTrack> Tracks { get; }

    public SubstitutionMatrix[] Matrices { get; }

    public KernelMethod[] Methods { get; }

    public ScoreUnit Unit { get; }

    public SequencePlan Query { get; }

    public SequencePlan Target { get; }

    /// <summary>The table of each pair operand.</summary>
    public PairTable[] Tables => _tables.Value;

    public bool IsLocal => Kernel.Mode == AlignmentMode.Local;

    public bool HasOneAlphabet => Query.Alphabet.Symbols == Target.Alphabet.Symbols;

    private double[] Constants => [.. Steps.Select(step => step.Score)];

    public static AutomatonModel Declared(AutomatonKernel kernel) => new(
        kernel,
        new AutomatonGraph(kernel),
        [.. kernel.Steps.Select(step => step.Score ?? 0)],
        [.. kernel.Matrices],
        [.. kernel.Methods]);

    public bool IsFree(FreeEnds end) => (Kernel.FreeEnds & end) != 0;

    public AutomatonModel With(ReadOnlySpan<double> scores)
    {
        if (scores.Length != Steps.Count)
            throw new ArgumentException($"{Kernel.Name} has {Steps.Count} steps, not {scores.Length}.", nameof(scores));
        for (var number = 0; number < scores.Length; number++)
        {
            var error = Kernel.Steps[number].Score is null && scores[number] != 0
                ? $"Step {number} is declared without a Score, so it cannot have one; declare it with Score = 0"
                : AutomatonLimits.FindConstantError($"The score of step {number}", scores[number]);
            if (error is not null)
                throw new ArgumentException($"{error}.", nameof(scores));
        }

        return new AutomatonModel(Kernel, Graph, scores.ToArray(), Matrices, Methods);
    }

    public AutomatonModel With(SubstitutionMatrix[] matrices)
    {
        ArgumentNullException.ThrowIfNull(matrices);
        if (matrices.Length != Matrices.Length)
        {
            throw new ArgumentException(
                $"The number of matrices in {Kernel.Name} is {Matrices.Length}, not {matrices.Length}.",
                nameof(matrices));
        }

        foreach (var (index, matrix) in matrices.Index())
        {
            ArgumentNullException.ThrowIfNull(matrix, nameof(matrices));
            var letters = new LetterSet(matrix.Alphabet);
            var error = AutomatonLimits.FindMatrixError(letters, matrix.IsDistance, Query.Alphabet.Declared, "query")
                ?? AutomatonLimits.FindMatrixError(letters, matrix.IsDistance, Target.Alphabet.Declared, "target");
            if (error is not null)
                throw new ArgumentException($"Matrix {index} {error}.", nameof(matrices));
        }

        return new AutomatonModel(Kernel, Graph, Constants, [.. matrices], Methods);
    }

    public AutomatonModel With(string method, LetterScore score)
    {
        ArgumentNullException.ThrowIfNull(score);
        if (!Methods.Any(other => other.Name == method))
            throw new ArgumentException($"No step of {Kernel.Name} is scored by a method '{method}'.", nameof(method));

        var methods = Array.ConvertAll(Methods, other => other.Name == method ? other with { Score = score } : other);
        return new AutomatonModel(Kernel, Graph, Constants, Matrices, methods);
    }

    private static IEnumerable<double> ScoresOf(SubstitutionMatrix matrix) =>
        from query in Enumerable.Range(0, matrix.Alphabet.Length + 1)
        from target in Enumerable.Range(0, matrix.Alphabet.Length + 1)
        select matrix.ScoreOf(query, target);

    private AutomatonStep Describe(KernelStep step, double constant) => new(
        Kernel.States[step.From].Name,
        Kernel.States[step.To].Name,
        step.Query.Letters,
        step.Target.Letters,
        constant,
        step.Label);

    private int FinestDecimals(double[] constants)
    {
        var finest = constants.Concat(Matrices.SelectMany(ScoresOf)).Append(0).MaxBy(AutomatonLimits.DecimalsOf);
        return AutomatonLimits.DecimalsOf(finest) is <= AutomatonLimits.MaxDecimals and var decimals
            ? decimals
            : throw new ArgumentException(
                $"The score {ScoreLimits.Show(finest)} has more than {AutomatonLimits.MaxDecimals} decimals; "
                + $"round it, or declare {Kernel.Name} with Decimals.");
    }

    private PairTable[] Tabulate()
    {
        var tables = new PairTable[Graph.PairOperands];
        foreach (var step in Kernel.Steps)
        {
            if (step.MatrixOperand is { } matrix)
                tables[matrix] ??= PairTable.Of(Matrices[step.Matrix!.Value], Unit);
            if (step.MethodOperand is { } method)
                tables[method] ??=
                    PairTable.Of(Methods[step.Method!.Value], step, Query.Alphabet, Target.Alphabet, Unit);
        }

        return tables;
    }
}

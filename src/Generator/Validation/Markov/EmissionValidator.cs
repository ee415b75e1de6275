using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;

namespace BioGen.Generator.Validation.Markov;

/// <summary>What one state emits; see <see cref="StateShape"/>.</summary>
internal sealed record Emission(string Letters, int Order, double[] Numbers, Reads Reads = Reads.Query)
{
    public IReadOnlyList<Distribution> Distributions { get; init; } = [];

    public int WordLength { get; init; }

    /// <summary>The state that it names as its like, which may in turn name another.</summary>
    public Given<decimal?>? Like { get; init; }
}

/// <summary>Checks what the states of an ordinary HMM emit.</summary>
internal class EmissionValidator(LetterSet letters, Findings findings)
{
    private readonly Dictionary<string, Valid<ChainShape>?> _chains = [];

    protected LetterSet Letters => letters;

    protected Findings Findings => findings;

    protected virtual string Choices => "[Emits(…)], [EmitsUniformly] or [Silent]";

    /// <summary>Null if it is wrong, or builds on something that is.</summary>
    public virtual Emission? Validate(StateDeclaration state)
    {
        if (state.Emissions.Count == 1)
            return Validate(state.Name, state.Emissions[0]);

        return state.Emissions.Count == 0
            ? Report(
                MarkovRules.UnclearEmission, state.Place, $"{state.Name} does not say what it emits; add {Choices}")
            : Report(
                MarkovRules.UnclearEmission,
                state.Emissions[1].Place,
                $"{state.Name} has both [{state.Emissions[0].Attribute}] and [{state.Emissions[1].Attribute}]; keep one");
    }

    protected virtual Emission? Validate(string state, EmissionDeclaration emission) => emission switch
    {
        { Attribute: "Silent" } => new Emission("", 0, []),
        { Attribute: "EmitsUniformly" } => new Emission(letters.Letters, 0, Uniform()),
        { Like: { } like } => new Emission("", 0, []) { Like = like },
        { Attribute: "EmitsWords" } => new WordValidator(state, emission, letters, findings).Validate(),
        { Attribute: not "Emits" } => Foreign(state, emission, "a pair HMM"),
        { Chain: { } chain } => FromChain(chain, emission.ChainName),
        { Letter: { } letter } => letters.IndexOf(letter.Value) is >= 0 and var index
            ? new Emission(letters.Letters.Substring(index, 1), 0, [1])
            : Report(
                DeclarationRules.AlphabetMismatch,
                letter.Place,
                $"{LetterSet.Quote(letter.Value)} is not in the alphabet {letters.Letters}"),
        _ => ByLetter(state, emission) is { } row
            ? new Emission(
                string.Concat(letters.Letters.Where((_, i) => row[i] > 0)),
                0,
                [.. row.Where(probability => probability > 0)])
            : null,
    };

    protected double[] Uniform() => [.. Enumerable.Repeat(1.0 / letters.Count, letters.Count)];

    protected double[]? ByLetter(string state, EmissionDeclaration emission) => RowValidator.ValidateByLetter(
        $"The row of emissions of {state}",
        emission.Place with { Argument = "probabilities" },
        emission.Probabilities,
        letters,
        findings);

    protected static Family? FamilyOf(EmissionDeclaration emission) =>
        Enum.TryParse<Family>(emission.Attribute.Replace("Emits", ""), out var family) ? family : null;

    protected Emission? Foreign(string state, EmissionDeclaration emission, string owner) =>
        Report(
            MarkovRules.ForeignEmission,
            emission.Place,
            $"[{emission.Attribute}] is for {(FamilyOf(emission) is null ? owner : "a [NumericHmm]")}; give {state} {Choices}");

    protected Emission? Report(Microsoft.CodeAnalysis.DiagnosticDescriptor rule, Place place, string message)
    {
        findings.Report(rule, place, message);
        return null;
    }

    private Emission? FromChain(Given<ChainDeclaration?> source, string? name)
    {
        if (source.Value is not { } declaration)
            return Report(
                DeclarationRules.WrongTypeArgument, source.Place, $"{name} is not a chain; give it [MarkovChain]");
        if (!_chains.TryGetValue(declaration.Type.MetadataName, out var chain))
            _chains[declaration.Type.MetadataName] = chain = ChainValidator.Validate(declaration, findings.Aside());
        if (chain is not var (shape, numbers, _))
            return null;

        // The same letters in another order, or U for T, are the same alphabet.
        var theirs = shape.Letters;
        if (theirs.Count != letters.Count
            || letters.Letters.Select(theirs.IndexOf).Where(index => index >= 0).Distinct().Count() != letters.Count)
            return Report(
                DeclarationRules.AlphabetMismatch,
                source.Place,
                $"{name} has the alphabet {theirs.Letters}, but this model has {letters.Letters}");

        var ours = new ChainShape(shape.Name, letters, shape.Order);
        return new Emission(
            letters.Letters,
            shape.Order,
            theirs.Letters == letters.Letters
                ? numbers
                : [.. numbers.Select((_, word) =>
                    numbers[LabelValidator.WordOf(ours.Word(word, shape.Order + 1), shape.Order + 1, theirs)])]);
    }
}

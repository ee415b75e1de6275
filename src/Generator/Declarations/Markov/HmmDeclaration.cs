namespace BioGen.Generator.Declarations.Markov;

/// <summary>A class with <c>[HiddenMarkovModel]</c> or <c>[PairHiddenMarkovModel]</c>.</summary>
/// <param name="Type">The class.</param>
/// <param name="Header">Null where the compiler reports an error on any of the model's attributes.</param>
/// <param name="Enum">What the member <c>State</c> is.</param>
/// <param name="States">Its members.</param>
/// <param name="Transitions">The table on it.</param>
/// <param name="Background">A pair HMM's letter frequencies.</param>
internal sealed record HmmDeclaration(
    TypeDeclaration Type,
    MarkovHeader? Header,
    StateEnum Enum,
    EquatableArray<StateDeclaration> States,
    Given<string>? Transitions,
    EquatableArray<Given<double>> Background) : Declaration(Type)
{
    public static Place EnumPlace { get; } = new() { Member = "State" };

    public override IEnumerable<FileReference> Files => (Header?.Files ?? [])
        .Concat(States.SelectMany(state => state.Emissions).SelectMany(emission => emission.Chain?.Value?.Files ?? []));
}

internal enum StateEnum
{
    Usable,
    Missing,
    NotAnEnum,
    LessAccessible,
}

internal sealed record StateDeclaration(
    string Name,
    Place Place,
    decimal Value,
    Given<double>? Start,
    Given<double>? End,
    Given<string>? Label,
    EquatableArray<TransitionDeclaration> Transitions,
    EquatableArray<EmissionDeclaration> Emissions);

/// <param name="Place">The attribute.</param>
/// <param name="Target">The value of the state; null if the argument is not of the enum.</param>
/// <param name="Probability">How likely it is.</param>
internal sealed record TransitionDeclaration(Place Place, Given<decimal?> Target, Given<double> Probability);

/// <summary>An attribute that says what a state emits.</summary>
/// <param name="Attribute">Its name as written, without "Attribute" or a type argument.</param>
/// <param name="Place">The attribute.</param>
internal sealed record EmissionDeclaration(string Attribute, Place Place)
{
    public EquatableArray<Given<double>> Probabilities { get; init; }

    public Given<char>? Letter { get; init; }

    public Given<string>? Table { get; init; }

    public Given<double>? Identity { get; init; }

    /// <summary>The chain that the type argument declares; its value is null for any other type.</summary>
    public Given<ChainDeclaration?>? Chain { get; init; }

    public string? ChainName { get; init; }
}

namespace BioGen.Generator.Declarations.Markov;

/// <summary>A class with <c>[HiddenMarkovModel]</c>, <c>[NumericHmm]</c> or <c>[PairHiddenMarkovModel]</c>.</summary>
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

    /// <summary>How many numbers a position has, where that is given.</summary>
    public Given<int>? Columns { get; init; }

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
    EquatableArray<EmissionDeclaration> Emissions)
{
    public LastsDeclaration? Lasts { get; init; }
}

/// <param name="Place">The attribute.</param>
/// <param name="AtLeast">The fewest visits.</param>
/// <param name="AtMost">The most.</param>
/// <param name="By">The name of the method that weighs the lengths.</param>
/// <param name="HasMethod">Whether the class has a method of that name that fits.</param>
/// <param name="Weights">What it gives for 1, 2, …, as far as that can be worked out without running it.</param>
internal sealed record LastsDeclaration(
    Place Place,
    Given<int>? AtLeast,
    Given<int>? AtMost,
    Given<string>? By,
    bool HasMethod,
    EquatableArray<double> Weights);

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

    /// <summary>The state that it emits like; its value is null if the argument is not of the enum.</summary>
    public Given<decimal?>? Like { get; init; }

    /// <summary>Those of a distribution of numbers, in their order.</summary>
    public EquatableArray<Given<double>> Parameters { get; init; }

    public Given<int>? Column { get; init; }

    public Given<double>? Weight { get; init; }

    public Given<string>? Pattern { get; init; }

    public Given<string>? Except { get; init; }

    public Given<int>? Order { get; init; }
}

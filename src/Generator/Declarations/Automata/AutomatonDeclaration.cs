using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Declarations.Markov;

namespace BioGen.Generator.Declarations.Automata;

/// <summary>An <c>[AlignmentAutomaton]</c> as written.</summary>
/// <param name="Type">The class.</param>
/// <param name="IsBroken">Whether the compiler reports an error on any of the model's attributes.</param>
/// <param name="Enum">What the member <c>State</c> is.</param>
/// <param name="States">Its members.</param>
internal sealed record AutomatonDeclaration(
    TypeDeclaration Type, bool IsBroken, StateEnum Enum, EquatableArray<AutomatonStateDeclaration> States)
    : Declaration(Type)
{
    public const string Attribute = "AlignmentAutomatonAttribute";

    public Given<string>? QueryAlphabet { get; init; }

    public Given<string>? TargetAlphabet { get; init; }

    public Given<int>? Mode { get; init; }

    public Given<int>? FreeEnds { get; init; }

    public Given<int>? Decimals { get; init; }

    public IEnumerable<StepDeclaration> Steps => States.SelectMany(state => state.Steps);

    public override IEnumerable<FileReference> Files => Steps.SelectMany(step => step.Matrix?.Declaration?.Files ?? []);
}

internal sealed record AutomatonStateDeclaration(
    string Name,
    Place Place,
    decimal Value,
    bool IsInitial,
    bool IsFinal,
    Given<string>? Label,
    EquatableArray<StepDeclaration> Steps);

/// <param name="Place">The attribute.</param>
/// <param name="Next">The value of the state that it enters; null if the argument is not of the enum.</param>
/// <param name="Query">What it says of the query.</param>
/// <param name="Target">What it says of the target.</param>
internal sealed record StepDeclaration(Place Place, Given<decimal?> Next, SideDeclaration Query, SideDeclaration Target)
{
    public Given<double>? Score { get; init; }

    public TypeArgument<MatrixDeclaration>? Matrix { get; init; }

    public Given<MethodDeclaration>? By { get; init; }

    public Given<string>? Label { get; init; }

    /// <summary>Tracks become parameters in the order of first mention, also within a step.</summary>
    public bool NamesTargetTrackFirst { get; init; }
}

/// <summary>The arguments of a step that concern one of the two sequences.</summary>
internal sealed record SideDeclaration(Given<int> Letters, Given<int>? Before, Given<int>? After, Given<string>? Track)
{
    /// <summary>The letters that a method sees.</summary>
    public long Window => (long)Letters.Value + (Before?.Value ?? 0) + (After?.Value ?? 0);
}

/// <summary>The method that a <c>By</c> names.</summary>
/// <param name="Name">As written.</param>
/// <param name="Members">How many members of the class have that name.</param>
/// <param name="Fitting">How many of those have a signature that a step can use.</param>
/// <param name="SeesQuery">Whether the first that fits has the parameter <c>query</c>.</param>
/// <param name="SeesTarget">Whether it has the parameter <c>target</c>.</param>
internal sealed record MethodDeclaration(string Name, int Members, int Fitting, bool SeesQuery, bool SeesTarget);

using BioGen.Generator.Declarations.Alignment;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Automata;

/// <summary>Reads the states and steps of an alignment automaton from its nested enum.</summary>
internal sealed class AutomatonReader(INamedTypeSymbol type)
{
    private readonly StateEnumReader _enum = new(type);
    private bool _isBroken;

    public AutomatonDeclaration Read()
    {
        var attribute = ModelKinds.AttributesOn(type).First();
        EquatableArray<AutomatonStateDeclaration> states = [.. _enum.Members.Select(ReadState)];
        var both = attribute.Argument<string>("alphabet");
        return new AutomatonDeclaration(
            TypeReader.Read(type), _isBroken || _enum.IsBroken || attribute.IsBroken, _enum.Kind, states)
        {
            QueryAlphabet = both ?? attribute.Argument<string>("queryAlphabet") ?? new("", attribute.Place),
            TargetAlphabet = both ?? attribute.Argument<string>("targetAlphabet") ?? new("", attribute.Place),
            Mode = attribute.Argument<int>("mode"),
            FreeEnds = attribute.Argument<int>("FreeEnds"),
            Decimals = attribute.Argument<int>("Decimals"),
        };
    }

    private static SideDeclaration ReadSide(AttributeReader step, string sequence) => new(
        step.Argument<int>($"{sequence.ToLowerInvariant()}Letters") ?? new(1, step.Place),
        step.Argument<int>($"{sequence}Before"),
        step.Argument<int>($"{sequence}After"),
        step.Argument<string>($"{sequence}Track"));

    private static bool Fits(IMethodSymbol method) =>
        method is { IsStatic: true, Arity: 0, MethodKind: MethodKind.Ordinary, Parameters.Length: 1 or 2 }
        && method.ReturnType.SpecialType is SpecialType.System_Double or SpecialType.System_Single
            or SpecialType.System_Int32 or SpecialType.System_Int64
        && method.Parameters.All(parameter =>
            parameter is { Name: "query" or "target", RefKind: RefKind.None or RefKind.In }
            && parameter.Type.ToDisplayString() == "System.ReadOnlySpan<char>");

    private AutomatonStateDeclaration ReadState(IFieldSymbol field)
    {
        var attributes = _enum.AttributesOf(field);
        var label = attributes.Find(attribute => attribute.Name == "LabelAttribute");
        return new AutomatonStateDeclaration(
            field.Name,
            StateEnumReader.PlaceOf(field),
            StateEnumReader.ValueOf(field),
            attributes.Exists(attribute => attribute.Name == "InitialAttribute"),
            attributes.Exists(attribute => attribute.Name == "FinalAttribute"),
            label is null ? null : label.Argument<string>("label") ?? new("", label.Place),
            [
                .. attributes.Where(attribute => attribute.Name is "StepAttribute" or "StepAttribute`1")
                .Select(ReadStep),
            ]);
    }

    private StepDeclaration ReadStep(AttributeReader step) =>
        new(step.Place, _enum.StateNamedBy(step, "next"), ReadSide(step, "Query"), ReadSide(step, "Target"))
        {
            Score = step.Argument<double>("Score"),
            Matrix = step.Data.AttributeClass!.Arity == 0 ? null : ReadMatrix(step),
            By = step.Argument<string>("By") is var (name, place) ? new(ReadMethod(name), place) : null,
            Label = step.Argument<string>("Label"),
            NamesTargetTrackFirst = step.Data.NamedArguments.FirstOrDefault(named =>
                named.Key is "QueryTrack" or "TargetTrack").Key == "TargetTrack",
        };

    private TypeArgument<MatrixDeclaration>? ReadMatrix(AttributeReader step)
    {
        if (step.TypeArgument(0) is var (matrix, place))
            return new(
                matrix.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
                place,
                MatrixDeclaration.Read(matrix));

        _isBroken = true;
        return null;
    }

    private MethodDeclaration ReadMethod(string name)
    {
        var members = type.GetMembers(name);
        var fitting = members.OfType<IMethodSymbol>().Where(Fits).ToList();
        var parameters = fitting.FirstOrDefault()?.Parameters.Select(parameter => parameter.Name).ToList() ?? [];
        return new MethodDeclaration(
            name, members.Length, fitting.Count, parameters.Contains("query"), parameters.Contains("target"));
    }
}

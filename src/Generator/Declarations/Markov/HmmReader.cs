using System.Globalization;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations.Markov;

/// <summary>Reads the states of an HMM or pair HMM from its nested enum.</summary>
internal sealed class HmmReader(Compilation compilation)
{
    /// <summary>So many weights of lengths are checked while the user types; the rest at run time.</summary>
    private const int MaxCheckedLengths = 1000;

    private readonly Dictionary<ITypeSymbol, ChainDeclaration> _chains = new(SymbolEqualityComparer.Default);
    private bool _isBroken;

    public HmmDeclaration Read(INamedTypeSymbol type)
    {
        var attribute = ModelKinds.AttributesOn(type).First();
        var member = type.GetMembers("State").FirstOrDefault();
        var states = member as INamedTypeSymbol is { TypeKind: TypeKind.Enum } found ? found : null;
        var table = states is null
            ? null
            : Attributes(states, "State").Find(other => other.Name == "TransitionsAttribute");
        EquatableArray<StateDeclaration> members =
            [.. states?.GetMembers().OfType<IFieldSymbol>().Select(ReadState) ?? []];
        _isBroken |= members.Select(state => state.Name).Distinct().Count() < members.Count;
        return new HmmDeclaration(
            TypeReader.Read(type),
            _isBroken ? null : MarkovHeader.Read(attribute),
            member is null ? StateEnum.Missing
            : states is null ? StateEnum.NotAnEnum
            : IsAsAccessible(states, type) ? StateEnum.Usable
            : StateEnum.LessAccessible,
            members,
            table is null ? null : table.Argument<string>("table") ?? new("", table.Place),
            attribute.Elements<double>("Background"))
        {
            Columns = attribute.Argument<int>("Columns"),
        };
    }

    /// <summary>The enum is a type argument of the base class, which must be as accessible as the class.</summary>
    private static bool IsAsAccessible(INamedTypeSymbol states, INamedTypeSymbol type) =>
        states.DeclaredAccessibility == Accessibility.Public
        || (states.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedOrInternal
            && IsHidden(type));

    private static bool IsHidden(INamedTypeSymbol? type) => type is not null
        && (type.DeclaredAccessibility is Accessibility.Internal or Accessibility.Private or Accessibility.ProtectedAndInternal
            || IsHidden(type.ContainingType));

    private static decimal? WholeNumber(
        object? value) => value is byte or sbyte or short or ushort or int or uint or long or ulong
        ? Convert.ToDecimal(value, CultureInfo.InvariantCulture)
        : null;

    private static TransitionDeclaration ReadTransition(AttributeReader attribute, INamedTypeSymbol states) => new(
        attribute.Place,
        ReadTarget(attribute, states),
        attribute.Argument<double>("probability") ?? new(double.NaN, attribute.Place));

    private static Given<decimal?> ReadTarget(AttributeReader attribute, INamedTypeSymbol states)
    {
        // Inside its own enum, a member has the underlying type.
        var target = attribute.Data.ConstructorArguments[0];
        var isOurs = target.Kind == TypedConstantKind.Primitive
            || (target.Kind == TypedConstantKind.Enum && SymbolEqualityComparer.Default.Equals(target.Type, states));
        return new(isOurs ? WholeNumber(target.Value) : null, attribute.Place with { Argument = "state" });
    }

    private static bool WeighsLengths(IMethodSymbol method) => method is
    {
        IsStatic: true,
        Arity: 0,
        ReturnType.SpecialType: SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Int32,
        Parameters: [{ RefKind: RefKind.None, Type.SpecialType: SpecialType.System_Int32 }],
    };

    private List<AttributeReader> Attributes(ISymbol symbol, string path)
    {
        // An attribute that is misspelt, or still being typed, may be the one that seems to be missing.
        var attributes = AttributeReader.On(symbol, path).ToList();
        _isBroken |= attributes.Any(attribute => attribute.IsBroken)
            || symbol.GetAttributes().Any(data => data.AttributeClass is null or { TypeKind: TypeKind.Error });
        return attributes.FindAll(attribute => !attribute.IsBroken);
    }

    private StateDeclaration ReadState(IFieldSymbol field)
    {
        var path = $"State.{field.Name}";
        var attributes = Attributes(field, path);
        _isBroken |= field.Name.Length == 0 || !field.HasConstantValue;
        var label = attributes.Find(attribute => attribute.Name == "LabelAttribute");
        return new StateDeclaration(
            field.Name,
            new Place { Member = path },
            WholeNumber(field.ConstantValue) ?? 0,
            attributes.Find(attribute => attribute.Name == "StartAttribute")?.Argument<double>("probability"),
            attributes.Find(attribute => attribute.Name == "EndAttribute")?.Argument<double>("probability"),
            label is null ? null : label.Argument<string>("label") ?? new("", label.Place),
            [.. attributes.Where(attribute => attribute.Name == "ToAttribute")
                .Select(attribute => ReadTransition(attribute, field.ContainingType))],
            [.. attributes.Where(attribute => attribute.Name == "SilentAttribute"
                || attribute.Name.StartsWith("Emits", StringComparison.Ordinal))
                .Select(attribute => ReadEmission(attribute, field.ContainingType))])
        {
            Lasts = attributes.Find(attribute => attribute.Name == "LastsAttribute") is { } lasts
                ? ReadLasts(lasts, field.ContainingType.ContainingType)
                : null,
        };
    }

    private LastsDeclaration ReadLasts(AttributeReader attribute, INamedTypeSymbol model)
    {
        var (by, atMost) = (attribute.Argument<string>("By"), attribute.Argument<int>("AtMost"));
        var method = model.GetMembers(by?.Value ?? "").OfType<IMethodSymbol>().FirstOrDefault(WeighsLengths);
        var weigh = method is null ? null : CostEvaluator.Read(method, compilation);
        var weights = Enumerable.Range(1, Math.Max(0, Math.Min(MaxCheckedLengths, atMost?.Value ?? 0)))
            .Select(length => weigh?.Invoke(length))
            .TakeWhile(weight => weight is not null)
            .Select(weight => weight!.Value);
        return new(attribute.Place, attribute.Argument<int>("AtLeast"), atMost, by, method is not null, [.. weights]);
    }

    private EmissionDeclaration ReadEmission(AttributeReader attribute, INamedTypeSymbol states)
    {
        var isGeneric = attribute.Data.AttributeClass!.Arity > 0;
        var argument = isGeneric ? attribute.TypeArgument(0) : null;
        _isBroken |= isGeneric && argument is null;
        return new EmissionDeclaration(
            attribute.Name.Substring(0, attribute.Name.IndexOf("Attribute", StringComparison.Ordinal)), attribute.Place)
        {
            Probabilities = attribute.Elements<double>(
                attribute.Name == "EmitsWordsAttribute" ? "Probabilities" : "probabilities"),
            Like = attribute.Name == "EmitsLikeAttribute" ? ReadTarget(attribute, states) : null,
            Parameters = [.. attribute.Data.AttributeConstructor!.Parameters
                .Select(parameter => attribute.Argument<double>(parameter.Name)).OfType<Given<double>>()],
            Column = attribute.Argument<int>("Column"),
            Weight = attribute.Argument<double>("Weight"),
            Pattern = attribute.Argument<string>("pattern"),
            Except = attribute.Argument<string>("Except"),
            Order = attribute.Argument<int>("Order"),
            Letter = attribute.Argument<char>("letter"),
            Table = attribute.Argument<string>("Table"),
            Identity = attribute.Argument<double>("Identity"),
            Chain = argument is var (type, place) ? new(ReadChain(type), place) : null,
            ChainName = argument?.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat),
        };
    }

    /// <summary>Null if the type is no chain.</summary>
    private ChainDeclaration? ReadChain(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol named
            || ModelKinds.AttributesOn(named).FirstOrDefault()?.Name != ChainDeclaration.Attribute)
            return null;
        return _chains.TryGetValue(named, out var chain) ? chain : _chains[named] = ChainDeclaration.Read(named);
    }
}

using System.Globalization;
using BioGen.Generator.Declarations.Markov;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Declarations;

/// <summary>Reads the nested enum <c>State</c>, whose members are a model's states.</summary>
internal sealed class StateEnumReader
{
    private readonly INamedTypeSymbol? _states;

    public StateEnumReader(INamedTypeSymbol type)
    {
        var member = type.GetMembers("State").FirstOrDefault();
        _states = member as INamedTypeSymbol is { TypeKind: TypeKind.Enum } found ? found : null;
        Kind = member is null ? StateEnum.Missing : _states is null ? StateEnum.NotAnEnum : StateEnum.Usable;
        Members = [.. _states?.GetMembers().OfType<IFieldSymbol>() ?? []];
        IsBroken = Members.Any(field => field.Name.Length == 0 || !field.HasConstantValue)
            || Members.Select(field => field.Name).Distinct().Count() < Members.Count;
    }

    public StateEnum Kind { get; }

    public IReadOnlyList<IFieldSymbol> Members { get; }

    /// <summary>Whether the compiler reports an error in what has been read, so that another would be noise.</summary>
    public bool IsBroken { get; private set; }

    public static Place PlaceOf(IFieldSymbol field) => new() { Member = $"State.{field.Name}" };

    public static decimal ValueOf(IFieldSymbol field) => WholeNumber(field.ConstantValue) ?? 0;

    public List<AttributeReader> AttributesOf(IFieldSymbol field)
    {
        // An attribute that is misspelt, or still being typed, may be the one that seems to be missing.
        var attributes = AttributeReader.On(field, PlaceOf(field).Member).ToList();
        IsBroken |= attributes.Any(attribute => attribute.IsBroken)
            || field.GetAttributes().Any(data => data.AttributeClass is null or { TypeKind: TypeKind.Error });
        return attributes.FindAll(attribute => !attribute.IsBroken);
    }

    /// <summary>The value of an attribute's first argument; null if that is not of the enum.</summary>
    public Given<decimal?> StateNamedBy(AttributeReader attribute, string parameter)
    {
        // Inside its own enum, a member has the underlying type.
        var state = attribute.Data.ConstructorArguments[0];
        var isOurs = state.Kind == TypedConstantKind.Primitive
            || (state.Kind == TypedConstantKind.Enum && SymbolEqualityComparer.Default.Equals(state.Type, _states));
        return new(isOurs ? WholeNumber(state.Value) : null, attribute.Place with { Argument = parameter });
    }

    private static decimal? WholeNumber(object? value) =>
        value is byte or sbyte or short or ushort or int or uint or long or ulong
            ? Convert.ToDecimal(value, CultureInfo.InvariantCulture)
            : null;
}

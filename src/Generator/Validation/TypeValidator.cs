using BioGen.Generator.Declarations;

namespace BioGen.Generator.Validation;

/// <summary>Checks that the generator can add its part to a class.</summary>
internal static class TypeValidator
{
    /// <summary>Returns whether any code can be added, be it only a stub.</summary>
    public static bool Validate(TypeDeclaration type, IReadOnlyCollection<string> generatedMembers, Findings findings)
    {
        if (type.Obstacle is { } obstacle)
        {
            if (obstacle.Kind == ObstacleKind.NotPartial)
                findings.Report(
                    DeclarationRules.NotPartial,
                    Place.Class,
                    Describe(obstacle),
                    new Fix("Add 'partial'", []) { AddsPartial = true });
            else
                findings.Report(DeclarationRules.UnsupportedShape, Place.Class, Describe(obstacle));
            return false;
        }

        if (generatedMembers.Contains(type.Name))
        {
            findings.Report(
                DeclarationRules.MemberClash,
                Place.Class,
                $"{type.Name} gets a member of its own name; rename the class");
            return false;
        }

        var first = type.ModelAttributes[0];
        if (type.ModelAttributes.FirstOrDefault(other => other.Value != first.Value) is { } second)
        {
            findings.Report(
                DeclarationRules.UnsupportedShape,
                second.Place,
                $"{type.Name} is declared as both [{Short(first)}] and [{Short(second)}]; give each its own class");
        }

        var clashes = type.Members.Where(member => member == ".ctor" || generatedMembers.Contains(member)).ToList();
        foreach (var member in clashes)
        {
            findings.Report(DeclarationRules.MemberClash, new Place { Member = member }, member == ".ctor"
                ? $"The constructors of {type.Name} are generated; remove this one and use {type.Name}.Default"
                : $"{type.Name}.{member} is generated; rename this member");
        }

        return clashes.Count == 0;
    }

    private static string Short(Given<string> attribute) =>
        attribute.Value.Substring(0, attribute.Value.LastIndexOf("Attribute", StringComparison.Ordinal));

    private static string Describe(Obstacle obstacle) => obstacle.TypeName + obstacle.Kind switch
    {
        ObstacleKind.NotPartial => " must be partial, so that the generator can add to it",
        ObstacleKind.FileLocal => " is file-local, so generated code cannot reach it; make it internal",
        ObstacleKind.Static => " is static, but a model is an instance; remove 'static'",
        ObstacleKind.Abstract => " is abstract, but a model is an instance; remove 'abstract'",
        ObstacleKind.Generic => " is generic, but a model has one shape; remove its type parameters",
        ObstacleKind.Record => " is a record; declare a model as a class",
        _ => " has a base class, but the generator supplies that; remove it",
    };
}

namespace BioGen.Generator.Validation.Alignment;

/// <summary>The names that the generated part of each kind of class declares.</summary>
internal static class AlignmentMembers
{
    public static readonly string[] OfNumbers = ["Default"];

    public static readonly string[] OfAligner = ["Default", "With", "GeneratedKernel"];
}

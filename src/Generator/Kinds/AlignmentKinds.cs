namespace BioGen.Generator.Kinds;

internal static class AlignmentKinds
{
    public static IReadOnlyList<ModelKind> All { get; } = [];
}

namespace BioGen.Generator.Kinds;

internal static class MarkovKinds
{
    public static IReadOnlyList<ModelKind> All { get; } = [];
}

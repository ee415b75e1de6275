namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>A sequence that stands for a clade, with that clade's weight.</summary>
internal sealed record Intermediate(int Sequence, byte[] Codes, float Weight)
{
    public static int ByLength(Intermediate a, Intermediate b) =>
        a.Codes.Length == b.Codes.Length ? a.Sequence - b.Sequence : a.Codes.Length - b.Codes.Length;
}

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>An alignment of two profiles: the new place of each column of both, and the number of places.</summary>
internal sealed record Join(int[] Upper, int[] Lower, int Length);

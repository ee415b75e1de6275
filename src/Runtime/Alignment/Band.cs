namespace BioGen;

/// <summary>Keeps an alignment to the cells where |target position − query position − diagonal| ≤ radius.</summary>
/// <param name="Radius">How far it may stray to either side.</param>
/// <param name="Diagonal">The middle of the band, as target position minus query position.</param>
public readonly record struct Band(int Radius, int Diagonal = 0);

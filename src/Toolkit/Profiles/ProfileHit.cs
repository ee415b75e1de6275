namespace BioGen.Toolkit.Profiles;

/// <summary>A protein that a profile finds; in DNA, and in any sequence that is cut into windows, one domain.</summary>
/// <param name="Target">The sequence's name.</param>
/// <param name="Description">The rest of its header.</param>
/// <param name="TargetLength">Its length.</param>
/// <param name="Bits">The score, less <paramref name="BiasBits"/>.</param>
/// <param name="BiasBits">The part of the score that composition explains.</param>
/// <param name="EValue">How many such scores a random database of this size would give.</param>
/// <param name="Domains">The best domain and those that are significant alone, from left to right.</param>
public sealed record ProfileHit(
    string Target,
    string Description,
    int TargetLength,
    double Bits,
    double BiasBits,
    double EValue,
    IReadOnlyList<DomainHit> Domains);

/// <summary>A domain of a hit.</summary>
/// <param name="Bits">The score that the hit would have with this domain alone.</param>
/// <param name="EValue">The E-value of that score.</param>
/// <param name="TargetStart">Its first aligned position on the given strand of the whole sequence, from 0.</param>
/// <param name="TargetEnd">The position after its last.</param>
/// <param name="IsReverse">Whether it reads on the other strand.</param>
/// <param name="Alignment">The consensus as the query, against the strand of the window that holds the domain.</param>
public sealed record DomainHit(
    double Bits, double EValue, int TargetStart, int TargetEnd, bool IsReverse, Alignment Alignment);

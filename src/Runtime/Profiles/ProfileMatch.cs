namespace BioGen;

/// <summary>What a profile finds in one sequence.</summary>
/// <param name="Bits">The local forward score, less <paramref name="BiasBits"/>.</param>
/// <param name="BiasBits">The part of the score that the composition of the domains explains.</param>
/// <param name="PValue">The chance of such a score. Times the number of sequences searched, it is the E-value.</param>
/// <param name="Domains">At least one, from left to right.</param>
public sealed record ProfileMatch(double Bits, double BiasBits, double PValue, IReadOnlyList<ProfileDomain> Domains);

/// <summary>One pass of a sequence through a profile.</summary>
/// <param name="Bits">The score that the sequence would have with this domain alone.</param>
/// <param name="BiasBits">What was taken off that score for composition.</param>
/// <param name="PValue">The chance of such a score in one random sequence.</param>
/// <param name="EnvelopeStart">The first position of the stretch that probably belongs to the domain, from 0.</param>
/// <param name="EnvelopeEnd">The position after its last.</param>
/// <param name="Alignment">
/// The best path in it. The query is the profile's consensus, and the score is the bits.
/// </param>
public sealed record ProfileDomain(
    double Bits, double BiasBits, double PValue, int EnvelopeStart, int EnvelopeEnd, Alignment Alignment);

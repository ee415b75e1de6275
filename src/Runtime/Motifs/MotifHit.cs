namespace BioGen;

/// <summary>A window that scores well against a weight matrix.</summary>
/// <param name="Start">Its first position on the given strand, from 0.</param>
/// <param name="End">The position after its last.</param>
/// <param name="IsReverse">Whether it is the window's reverse complement that scores.</param>
/// <param name="Bits">The log-odds score.</param>
public readonly record struct MotifHit(int Start, int End, bool IsReverse, double Bits);

namespace BioGen;

/// <summary>How a profile's local scores, in bits, are distributed on random sequences (Eddy 2008).</summary>
/// <param name="UngappedMu">The location of the Gumbel distribution of scores without gaps.</param>
/// <param name="ViterbiMu">The location of the Gumbel distribution of Viterbi scores.</param>
/// <param name="ForwardTau">The location of the exponential tail of forward scores.</param>
/// <param name="Lambda">The slope of all three.</param>
public sealed record ProfileStatistics(double UngappedMu, double ViterbiMu, double ForwardTau, double Lambda)
{
    /// <summary>The probability that a random sequence has at least this local forward score.</summary>
    public double PValue(double bits) => Math.Min(1, Math.Exp(-Lambda * (bits - ForwardTau)));
}

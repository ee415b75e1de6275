namespace BioGen.Profiles;

/// <summary>
/// The natural logarithms of the transitions among Plan 7's special states. They are set for each sequence, so that
/// the letters outside domains are expected to take up its whole length (Eddy 2008).
/// </summary>
/// <param name="Loop">N → N, C → C and J → J.</param>
/// <param name="Move">N → B, J → B and C → T.</param>
/// <param name="EToC">E → C.</param>
/// <param name="JOverC">What J has beside C: E → J less E → C.</param>
internal readonly record struct LengthModel(double Loop, double Move, double EToC, double JOverC)
{
    public static LengthModel ManyDomains(int length) =>
        new(Math.Log(length / (length + 3.0)), Math.Log(3 / (length + 3.0)), Math.Log(0.5), 0);

    public static LengthModel OneDomain(int length) =>
        new(Math.Log(length / (length + 2.0)), Math.Log(2 / (length + 2.0)), 0, double.NegativeInfinity);

    /// <summary>The score in bits, against background letters of that expected length.</summary>
    public static double Bits(double logOdds, int length) => length == 0
        ? double.NegativeInfinity
        : (logOdds + (length * Math.Log(1 + (1.0 / length))) + Math.Log(length + 1.0)) / Math.Log(2);
}

namespace BioGen.Profiles;

/// <summary>
/// The natural logarithms of the steps outside domains, which are expected to take up the whole sequence (Eddy 2008).
/// </summary>
/// <param name="Loop">One more letter.</param>
/// <param name="Move">No more.</param>
/// <param name="Leave">From a domain into the letters after it.</param>
/// <param name="Again">From those into another domain.</param>
internal readonly record struct Flanks(double Loop, double Move, double Leave, double Again)
{
    public static Flanks ManyDomains(int length) =>
        new(Math.Log(length / (length + 3.0)), Math.Log(3 / (length + 3.0)), Math.Log(0.5), 0);

    public static Flanks OneDomain(int length) =>
        new(Math.Log(length / (length + 2.0)), Math.Log(2 / (length + 2.0)), 0, double.NegativeInfinity);

    /// <summary>The score in bits, against background letters of that expected length.</summary>
    public static double Bits(double logOdds, int length) => length == 0
        ? double.NegativeInfinity
        : (logOdds + (length * Math.Log(1 + (1.0 / length))) + Math.Log(length + 1.0)) / Math.Log(2);
}

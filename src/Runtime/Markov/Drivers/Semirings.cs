namespace BioGen.Markov;

/// <summary>
/// The arithmetic of paths: <see cref="Times"/> joins stretches, and <see cref="Plus"/> merges alternatives.
/// </summary>
internal interface ISemiring
{
    /// <summary>The weight of no path at all.</summary>
    static abstract double Zero { get; }

    static abstract double Plus(double x, double y);

    static abstract double Times(double x, double y);
}

internal readonly struct Sums : ISemiring
{
    public static double Zero => 0;

    public static double Plus(double x, double y) => x + y;

    public static double Times(double x, double y) => x * y;
}

internal readonly struct Maxima : ISemiring
{
    public static double Zero => double.NegativeInfinity;

    public static double Plus(double x, double y) => double.MaxNative(x, y);

    public static double Times(double x, double y) => x + y;
}

/// <summary>Sums of probabilities that are held as logarithms: slow, but of unlimited range.</summary>
internal readonly struct LogSums : ISemiring
{
    public static double Zero => double.NegativeInfinity;

    public static double Plus(double x, double y)
    {
        var high = double.MaxNative(x, y);
        var gap = double.MinNative(x, y) - high;

        // Past this gap the smaller one is lost in rounding. Two zeros give NaN, which fails the test too.
        return gap > -40 ? high + Math.Log(1 + Math.Exp(gap)) : high;
    }

    public static double Times(double x, double y) => x + y;
}

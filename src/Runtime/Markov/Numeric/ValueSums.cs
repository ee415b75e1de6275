using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>The sufficient statistics of one distribution, with each value weighted by its posterior.</summary>
internal sealed class ValueSums
{
    private const double MinMean = 1e-9;
    private const double MinSize = 1e-3;

    /// <summary>With this size, a negative binomial is as good as a Poisson distribution.</summary>
    private const double MaxSize = 1e6;

    private const int CommonCounts = 1024;

    private double[]? _common;
    private Dictionary<double, double>? _rare;

    public double Weight { get; set; }

    /// <summary>Of the values less a centre near their mean, so that the variance does not cancel.</summary>
    public double Sum { get; set; }

    public double SumOfSquares { get; set; }

    public static double CentreOf(Distribution distribution, double[] numbers) =>
        distribution.Family == Family.Normal ? numbers[distribution.Offset] : 0;

    /// <summary>Adds to the histogram that a negative binomial's size needs.</summary>
    public void AddCount(double count, double weight)
    {
        if (count < CommonCounts)
            (_common ??= new double[CommonCounts])[(int)count] += weight;
        else
            (_rare ??= [])[count] = _rare.GetValueOrDefault(count) + weight;
    }

    public void Add(ValueSums other)
    {
        (Weight, Sum, SumOfSquares) = (Weight + other.Weight, Sum + other.Sum, SumOfSquares + other.SumOfSquares);
        foreach (var (count, weight) in other.Histogram())
            AddCount(count, weight);
    }

    /// <summary>Replaces the parameters by those of maximum likelihood, unless the data never used them.</summary>
    public void Fit(Family family, Span<double> parameters, double pseudocount, double minDeviation)
    {
        if (Weight < 1e-100)
            return;

        var mean = Sum / Weight;
        if (family == Family.Normal)
        {
            var variance = Math.Max(0, (SumOfSquares / Weight) - (mean * mean));
            parameters[0] += mean;
            parameters[1] = Math.Clamp(Math.Max(Math.Sqrt(variance), minDeviation), 1e-100, 1e100);
        }
        else if (family == Family.Bernoulli)
        {
            parameters[0] = Math.Min(1, (Sum + pseudocount) / (Weight + (2 * pseudocount)));
        }
        else
        {
            parameters[0] = Math.Clamp(mean, MinMean, Distribution.MaxCountParameter);
            if (family == Family.NegativeBinomial)
                parameters[1] = FitSize(parameters[0]);
        }
    }

    /// <summary>The digamma function ψ, by its recurrence and its asymptotic series.</summary>
    private static double Digamma(double x)
    {
        var sum = 0.0;
        for (; x < 16; x++)
            sum -= 1 / x;
        var q = 1 / (x * x);
        var series = (1.0 / 12) - (q * ((1.0 / 120) - (q * ((1.0 / 252) - (q / 240)))));
        return sum + Math.Log(x) - (0.5 / x) - (q * series);
    }

    private IEnumerable<(double Count, double Weight)> Histogram() => (_common ?? [])
        .Select((weight, count) => (Count: (double)count, Weight: weight))
        .Concat(_rare?.Select(bar => (Count: bar.Key, Weight: bar.Value)) ?? [])
        .Where(bar => bar.Weight > 0);

    /// <summary>
    /// Bisects for the size r at which Σ w (ψ(x + r) − ψ(r) − ln(1 + mean / r)), the likelihood's slope, is 0.
    /// </summary>
    private double FitSize(double mean)
    {
        var histogram = Histogram().ToArray();
        var (low, high) = (MinSize, MaxSize);
        while (high > low * (1 + 1e-10))
        {
            var size = Math.Sqrt(low * high);
            var atZero = Digamma(size) + Math.Log(1 + (mean / size));
            var slope = histogram.Sum(bar => bar.Weight * (Digamma(bar.Count + size) - atZero));
            (low, high) = slope > 0 ? (size, high) : (low, size);
        }

        return low;
    }
}

namespace BioGen;

/// <summary>
/// Declares a hidden Markov model of numbers, whose states are the members of a nested enum named <c>State</c>. Each
/// emitting state gives each column a distribution, and the columns are independent.
/// </summary>
/// <example>
/// <code>
/// [NumericHmm]
/// public partial class Depth
/// {
///     public enum State : byte
///     {
///         [Start(0.9), EmitsPoisson(30), To(Normal, 0.99), To(Loss, 0.01)] Normal,
///         [Start(0.1), EmitsPoisson(15), To(Normal, 0.1), To(Loss, 0.9)] Loss,
///     }
/// }
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class NumericHmmAttribute : Attribute
{
    /// <summary>How many numbers each position has; 1 unless set.</summary>
    public int Columns { get; set; } = 1;

    /// <summary>An additional file with the JSON that the model saved. Its numbers replace the declared ones.</summary>
    public string? File { get; set; }
}

/// <summary>What a state gives one column. Several on one column, each with a weight, are a mixture.</summary>
public abstract class DistributionAttribute : Attribute
{
    private protected DistributionAttribute()
    {
    }

    /// <summary>The column, from 0.</summary>
    public int Column { get; set; }

    /// <summary>Its share of a mixture.</summary>
    public double Weight { get; set; } = 1;
}

/// <summary>Gives a column the normal density.</summary>
/// <param name="mean">The mean.</param>
/// <param name="deviation">The standard deviation.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class EmitsNormalAttribute(double mean, double deviation) : DistributionAttribute
{
    /// <summary>The mean.</summary>
    public double Mean { get; } = mean;

    /// <summary>The standard deviation.</summary>
    public double Deviation { get; } = deviation;
}

/// <summary>Gives a column of counts the Poisson distribution.</summary>
/// <param name="mean">The mean, which is also the variance.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class EmitsPoissonAttribute(double mean) : DistributionAttribute
{
    /// <summary>The mean, which is also the variance.</summary>
    public double Mean { get; } = mean;
}

/// <summary>Gives a column of counts the negative binomial distribution.</summary>
/// <param name="mean">The mean.</param>
/// <param name="size">The variance is mean + mean² / size.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class EmitsNegativeBinomialAttribute(double mean, double size) : DistributionAttribute
{
    /// <summary>The mean.</summary>
    public double Mean { get; } = mean;

    /// <summary>The variance is mean + mean² / size.</summary>
    public double Size { get; } = size;
}

/// <summary>Gives a column of 0 and 1 the Bernoulli distribution.</summary>
/// <param name="p">The probability of 1.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class EmitsBernoulliAttribute(double p) : DistributionAttribute
{
    /// <summary>The probability of 1.</summary>
    public double P { get; } = p;
}

/// <summary>Gives a column of symbols, numbered from 0, a probability for each.</summary>
/// <param name="probabilities">One for each symbol, up to 65,536.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class EmitsCategoryAttribute(params double[] probabilities) : DistributionAttribute
{
    /// <summary>One for each symbol, up to 65,536.</summary>
    public IReadOnlyList<double> Probabilities { get; } = probabilities;
}

/// <summary>
/// Takes a column as the natural logarithm of this state's emission, which the caller has computed. Other states
/// need give that column nothing.
/// </summary>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class EmitsLogLikelihoodAttribute : Attribute
{
    /// <summary>The column, from 0.</summary>
    public int Column { get; set; }
}

using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>
/// A kind of distribution. Its attribute is "Emits" and its name, and released kernels hold the name.
/// </summary>
internal enum Family
{
    Normal,
    Poisson,
    NegativeBinomial,
    Bernoulli,
    Category,
    LogLikelihood,
}

/// <summary>What a state gives one column of numbers, alone or as a component of a mixture.</summary>
/// <param name="Column">The column.</param>
/// <param name="Family">The kind.</param>
/// <param name="Size">How many parameters it has.</param>
internal sealed record Distribution(int Column, Family Family, int Size)
{
    public const int MaxCategories = 65_536;

    public const double MaxCountParameter = 1e15;

    /// <summary>Where its parameters lie among the model's numbers.</summary>
    public int Offset { get; init; }

    /// <summary>Where its weight in a mixture lies, or -1 if it is alone.</summary>
    public int WeightOffset { get; init; } = -1;

    public bool IsOfCounts => Family is Family.Poisson or Family.NegativeBinomial;

    /// <summary>In the attribute's order. A category's are a row of probabilities, and have no names.</summary>
    public static string[] ParametersOf(Family family) => family switch
    {
        Family.Normal => ["mean", "deviation"],
        Family.Poisson => ["mean"],
        Family.NegativeBinomial => ["mean", "size"],
        Family.Bernoulli => ["p"],
        _ => [],
    };

    /// <summary>Why a parameter cannot have that value; null if it can.</summary>
    public static string? FindError(string owner, Family family, int parameter, double value)
    {
        var (isInRange, range) = (family, parameter) switch
        {
            (Family.Normal, 0) => (Math.Abs(value) <= 1e100, "lie within ±1e100"),
            (Family.Normal, _) => (value is >= 1e-100 and <= 1e100, "be positive, from 1e-100 to 1e100"),
            (Family.Bernoulli, _) => (value is >= 0 and <= 1, "lie between 0 and 1"),
            _ => (value is >= 1e-100 and <= MaxCountParameter, "be positive, from 1e-100 to 1e15"),
        };
        return isInRange
            ? null
            : $"The {ParametersOf(family)[parameter]} of {owner} is {RowSum.Show(value)}, but must {range}";
    }
}

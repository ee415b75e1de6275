namespace BioGen;

/// <summary>Lets a state of a pair HMM emit a letter into each sequence. Give one of the two properties.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsPairAttribute : Attribute
{
    /// <summary>
    /// The probability of each pair, with the query's letter in the row. All cells together sum to 1.
    /// </summary>
    public string? Table { get; set; }

    /// <summary>How likely the two letters are to be the same. Otherwise pairs follow the background.</summary>
    public double Identity { get; set; }
}

/// <summary>Lets a state of a pair HMM emit a letter into the query alone.</summary>
/// <param name="probabilities">One for each letter; with none, the background.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsQueryAttribute(params double[] probabilities) : Attribute
{
    /// <summary>One for each letter; with none, the background.</summary>
    public IReadOnlyList<double> Probabilities { get; } = probabilities;
}

/// <summary>Lets a state of a pair HMM emit a letter into the target alone.</summary>
/// <param name="probabilities">One for each letter; with none, the background.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsTargetAttribute(params double[] probabilities) : Attribute
{
    /// <summary>One for each letter; with none, the background.</summary>
    public IReadOnlyList<double> Probabilities { get; } = probabilities;
}

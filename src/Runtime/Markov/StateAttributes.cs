namespace BioGen;

/// <summary>Lets a path start in this state.</summary>
/// <param name="probability">How likely that is.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class StartAttribute(double probability) : Attribute
{
    /// <summary>How likely a path is to start here.</summary>
    public double Probability { get; } = probability;
}

/// <summary>
/// Lets a path end after this state. In a model where no state has this, a sequence may stop anywhere.
/// </summary>
/// <param name="probability">How likely that is; it counts among the state's transitions.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EndAttribute(double probability) : Attribute
{
    /// <summary>How likely a path is to end here.</summary>
    public double Probability { get; } = probability;
}

/// <summary>Declares a transition. One that is not declared does not exist, and training never creates it.</summary>
/// <param name="state">A member of the same enum.</param>
/// <param name="probability">How likely the transition is.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class ToAttribute(object state, double probability) : Attribute
{
    /// <summary>Where the transition leads.</summary>
    public object State { get; } = state;

    /// <summary>How likely it is.</summary>
    public double Probability { get; } = probability;
}

/// <summary>Says what a state emits. A letter that it is given no chance of stays impossible in training.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsAttribute : Attribute
{
    /// <summary>Emits each letter with its probability, in the alphabet's order.</summary>
    public EmitsAttribute(params double[] probabilities) => Probabilities = probabilities;

    /// <summary>Emits one letter, with certainty.</summary>
    public EmitsAttribute(char letter) => Letter = letter;

    /// <summary>The probability of each letter, if given.</summary>
    public IReadOnlyList<double>? Probabilities { get; }

    /// <summary>The one letter, if given.</summary>
    public char? Letter { get; }
}

/// <summary>
/// Lets a state emit by a chain, whose context is the preceding letters, whichever states emitted them.
/// </summary>
/// <typeparam name="TChain">A class with <see cref="MarkovChainAttribute"/> and the model's alphabet.</typeparam>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsAttribute<TChain> : Attribute;

/// <summary>Lets a state emit every letter with the same probability.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsUniformlyAttribute : Attribute;

/// <summary>Marks a state that emits nothing. Silent states may lead to one another, but not in a cycle.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class SilentAttribute : Attribute;

/// <summary>Groups states when a path is cut into segments. A state without a label goes by its name.</summary>
/// <param name="label">What the states of the group are called.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class LabelAttribute(string label) : Attribute
{
    /// <summary>What the states of the group are called.</summary>
    public string Label { get; } = label;
}

namespace BioGen;

/// <summary>Says how long a stay in a state lasts, in visits. A visit emits one position, or one word.</summary>
/// <remarks>
/// It means the plain HMM in which the state is a chain of copies, each with the chance to go on given that the stay
/// has lasted so far. So in a model without an end, a sequence may stop in the middle of a stay.
/// </remarks>
/// <example>
/// <code>
/// [Emits(0.1, 0.4, 0.4, 0.1), Lasts(AtLeast = 200), To(Island, 0.999), To(Ocean, 0.001)]
/// Island,
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Field)]
public sealed class LastsAttribute : Attribute
{
    /// <summary>
    /// The visits before the state's transitions or its end apply. The transition to itself then adds one visit. This
    /// costs constant time a position.
    /// </summary>
    public int AtLeast { get; set; } = 1;

    /// <summary>
    /// The most visits. Each length up to it has a probability, which training learns, and no transition leads from
    /// the state to itself. A position costs up to this many steps.
    /// </summary>
    public int AtMost { get; set; }

    /// <summary>
    /// The name of a <c>static double Weight(int length)</c> of the model, to which the probabilities of the lengths
    /// are proportional. They are equal without it. A length of weight 0 stays impossible in training.
    /// </summary>
    public string? By { get; set; }
}

/// <summary>Lets a state share the emissions of another, in training too.</summary>
/// <param name="state">A member of the same enum.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsLikeAttribute(object state) : Attribute
{
    /// <summary>The state whose emissions it shares.</summary>
    public object State { get; } = state;
}

/// <summary>
/// Lets each visit of a state emit a word of fixed length, such as a codon or a binding site. Each place in the word
/// has a chain of its own, whose context is the preceding letters, whichever states emitted them.
/// </summary>
/// <param name="pattern">What each place may hold: a letter, an IUPAC code, or "." for any letter.</param>
/// <example>
/// <code>
/// [EmitsWords("...", Order = 5, Except = "TAA TAG TGA"), To(Codon, 0.99), To(Stop, 0.01)]
/// Codon,
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Field)]
public sealed class EmitsWordsAttribute(string pattern) : Attribute
{
    /// <summary>What each place may hold. The letters that it allows are equally likely until trained.</summary>
    public string Pattern { get; } = pattern;

    /// <summary>How many letters before a place its chain depends on.</summary>
    public int Order { get; set; }

    /// <summary>
    /// Patterns of the same length, between spaces, that no word may match. The places that one constrains must lie
    /// within <see cref="Order"/> + 1 letters.
    /// </summary>
    public string? Except { get; set; }

    /// <summary>The probabilities by place, then context, then letter, as <c>ToDeclaration</c> writes them.</summary>
    public double[]? Probabilities { get; set; }
}

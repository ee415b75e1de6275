namespace BioGen;

/// <summary>
/// Declares a Markov chain. Row labels of k letters make a chain of order k; one row labelled * has order 0.
/// </summary>
/// <param name="alphabet">The letters.</param>
/// <example>
/// <code>
/// [MarkovChain("HT", Table = """
///         H   T
///     H 0.9 0.1
///     T 0.2 0.8
///     """)]
/// public partial class StickyCoin;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class MarkovChainAttribute(string alphabet) : Attribute
{
    /// <summary>The letters.</summary>
    public string Alphabet { get; } = alphabet;

    /// <summary>The probability of each column's letter after each row's context.</summary>
    public string? Table { get; set; }

    /// <summary>An additional file with such a table, or with the JSON that a chain saved.</summary>
    public string? File { get; set; }
}

/// <summary>Declares a hidden Markov model, whose states are the members of a nested enum named <c>State</c>.</summary>
/// <param name="alphabet">The letters that it emits.</param>
/// <example>
/// <code>
/// [HiddenMarkovModel("123456")]
/// public partial class Casino
/// {
///     public enum State : byte
///     {
///         [Start(0.5), EmitsUniformly, To(Fair, 0.95), To(Loaded, 0.05)] Fair,
///         [Start(0.5), Emits(0.1, 0.1, 0.1, 0.1, 0.1, 0.5), To(Fair, 0.1), To(Loaded, 0.9)] Loaded,
///     }
/// }
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class HiddenMarkovModelAttribute(string alphabet) : Attribute
{
    /// <summary>The letters that it emits.</summary>
    public string Alphabet { get; } = alphabet;

    /// <summary>An additional file with the JSON that the model saved. Its numbers replace the declared ones.</summary>
    public string? File { get; set; }
}

/// <summary>Declares a pair HMM, whose states are the members of a nested enum named <c>State</c>.</summary>
/// <param name="alphabet">The letters of both sequences.</param>
/// <example>
/// <code>
/// [PairHiddenMarkovModel(Alphabets.Dna)]
/// partial class Pairs
/// {
///     public enum State : byte
///     {
///         [Start(1), EmitsPair(Identity = 0.9), To(Match, 0.9), To(Insert, 0.05), To(Delete, 0.05)] Match,
///         [EmitsQuery, To(Match, 0.6), To(Insert, 0.4)] Insert,
///         [EmitsTarget, To(Match, 0.6), To(Delete, 0.4)] Delete,
///     }
/// }
///
/// Alignment likeliest = Pairs.Default.Viterbi("GATTACA", "GATACA");
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class PairHiddenMarkovModelAttribute(string alphabet) : Attribute
{
    /// <summary>The letters of both sequences.</summary>
    public string Alphabet { get; } = alphabet;

    /// <summary>The probability of each letter in unrelated sequences; uniform unless given.</summary>
    public double[]? Background { get; set; }

    /// <summary>An additional file with the JSON that the model saved. Its numbers replace the declared ones.</summary>
    public string? File { get; set; }
}

/// <summary>
/// Gives the transitions of a <c>State</c> enum as a table, in place of many <see cref="ToAttribute"/>.
/// </summary>
/// <param name="table">From each row's state to each column's. A zero is a transition that does not exist.</param>
[AttributeUsage(AttributeTargets.Enum)]
public sealed class TransitionsAttribute(string table) : Attribute
{
    /// <summary>From each row's state to each column's, by name.</summary>
    public string Table { get; } = table;
}

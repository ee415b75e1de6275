namespace BioGen;

/// <summary>
/// Declares an alignment automaton, whose states are the members of a nested enum called <c>State</c>. The generator
/// writes its kernel and makes it an <see cref="IAlignmentAutomaton"/>.
/// </summary>
/// <example>
/// Edit distance in which two neighbours may also swap:
/// <code>
/// [AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Global)]
/// public partial class Swaps
/// {
///     public enum State
///     {
///         [Initial, Final, Step(Any, 1, 1, By = nameof(Pair)), Step(Any, 2, 2, By = nameof(Swap))]
///         [Step(Any, 1, 0, Score = -1), Step(Any, 0, 1, Score = -1)]
///         Any,
///     }
///
///     private static double Pair(ReadOnlySpan&lt;char&gt; query, ReadOnlySpan&lt;char&gt; target) =>
///         query[0] == target[0] ? 0 : -1;
///
///     private static double Swap(ReadOnlySpan&lt;char&gt; query, ReadOnlySpan&lt;char&gt; target) =>
///         query[0] == target[1] &amp;&amp; query[1] == target[0] ? -1 : double.NegativeInfinity;
/// }
/// </code>
/// </example>
/// <param name="queryAlphabet">The letters of the query.</param>
/// <param name="targetAlphabet">The letters of the target.</param>
/// <param name="mode">In which cells a path may start and end.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class AlignmentAutomatonAttribute(string queryAlphabet, string targetAlphabet, AlignmentMode mode)
    : Attribute
{
    /// <summary>Declares an automaton whose two sequences have one alphabet.</summary>
    /// <param name="alphabet">The letters of both.</param>
    /// <param name="mode">In which cells a path may start and end.</param>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1019", Justification = "It sets both alphabets.")]
    public AlignmentAutomatonAttribute(string alphabet, AlignmentMode mode)
        : this(alphabet, alphabet, mode)
    {
    }

    /// <summary>The letters of the query.</summary>
    public string QueryAlphabet { get; } = queryAlphabet;

    /// <summary>The letters of the target.</summary>
    public string TargetAlphabet { get; } = targetAlphabet;

    /// <summary>In which cells a path may start and end.</summary>
    public AlignmentMode Mode { get; } = mode;

    /// <summary>The flanks that <see cref="AlignmentMode.Global"/> may leave unaligned at no cost.</summary>
    public FreeEnds FreeEnds { get; set; }

    /// <summary>
    /// The decimals, 0 to 6, to which every score is rounded. By default, as many as the constants and matrices have.
    /// </summary>
    public int Decimals { get; set; }
}

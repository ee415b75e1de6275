namespace BioGen;

/// <summary>A path through an alignment automaton may start in this state.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class InitialAttribute : Attribute;

/// <summary>A path through an alignment automaton may end in this state.</summary>
[AttributeUsage(AttributeTargets.Field)]
public sealed class FinalAttribute : Attribute;

/// <summary>
/// A step from the state that carries it. Its score is <see cref="Score"/>, plus <see cref="By"/> and the tracks where
/// they are given; −∞ forbids the step at that place.
/// </summary>
/// <param name="next">The state that it enters.</param>
/// <param name="queryLetters">How many letters of the query it takes, 0 to 32.</param>
/// <param name="targetLetters">How many letters of the target it takes, 0 to 32.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public class StepAttribute(object next, int queryLetters, int targetLetters) : Attribute
{
    /// <summary>The state that it enters.</summary>
    public object Next { get; } = next;

    /// <summary>How many letters of the query it takes.</summary>
    public int QueryLetters { get; } = queryLetters;

    /// <summary>How many letters of the target it takes.</summary>
    public int TargetLetters { get; } = targetLetters;

    /// <summary>A constant, with its sign: a cost is negative.</summary>
    public double Score { get; set; }

    /// <summary>
    /// The name of a pure static method that scores the step's letters. It returns <c>double</c>, and has the
    /// parameters <c>ReadOnlySpan&lt;char&gt; query</c>, <c>ReadOnlySpan&lt;char&gt; target</c>, or both.
    /// </summary>
    public string? By { get; set; }

    /// <summary>How many letters of the query before the step <see cref="By"/> also sees.</summary>
    public int QueryBefore { get; set; }

    /// <summary>How many letters of the query after the step <see cref="By"/> also sees.</summary>
    public int QueryAfter { get; set; }

    /// <summary>How many letters of the target before the step <see cref="By"/> also sees.</summary>
    public int TargetBefore { get; set; }

    /// <summary>How many letters of the target after the step <see cref="By"/> also sees.</summary>
    public int TargetAfter { get; set; }

    /// <summary>
    /// Names a parameter with a number for each letter of the query. The step adds that of the letter where it starts.
    /// </summary>
    public string? QueryTrack { get; set; }

    /// <summary>
    /// Names a parameter with a number for each letter of the target. The step adds that of the letter where it starts.
    /// </summary>
    public string? TargetTrack { get; set; }

    /// <summary>
    /// What its letters are called in segments. By default, the label or name of the state it enters.
    /// </summary>
    public string? Label { get; set; }
}

/// <summary>A step that takes one letter of each sequence, and adds their score in a matrix.</summary>
/// <typeparam name="TMatrix">A class with <see cref="SubstitutionMatrixAttribute"/>.</typeparam>
/// <param name="next">The state that it enters.</param>
[AttributeUsage(AttributeTargets.Field, AllowMultiple = true)]
public sealed class StepAttribute<TMatrix>(object next) : StepAttribute(next, 1, 1);

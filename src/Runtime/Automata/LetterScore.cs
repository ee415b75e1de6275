namespace BioGen;

/// <summary>
/// Scores the letters that a step sees, as its <see cref="StepAttribute.By"/> method does. A sequence that the
/// declared method has no parameter for is empty.
/// </summary>
/// <param name="query">Letters of the query, in upper case.</param>
/// <param name="target">Letters of the target, in upper case.</param>
public delegate double LetterScore(ReadOnlySpan<char> query, ReadOnlySpan<char> target);

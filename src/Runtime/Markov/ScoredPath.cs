namespace BioGen;

/// <summary>A path of a hidden Markov model, with its score.</summary>
/// <typeparam name="TState">The enum of states.</typeparam>
/// <param name="LogJoint">The natural logarithm of the probability of sequence and path together.</param>
/// <param name="Path">One emitting state for each position.</param>
public sealed record ScoredPath<TState>(double LogJoint, TState[] Path);

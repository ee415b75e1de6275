namespace BioGen;

/// <summary>A step of an alignment automaton.</summary>
/// <param name="From">The name of the state that it leaves.</param>
/// <param name="To">The name of the state that it enters.</param>
/// <param name="QueryLetters">How many letters of the query it takes.</param>
/// <param name="TargetLetters">How many letters of the target it takes.</param>
/// <param name="Score">The constant part of its score.</param>
/// <param name="Label">What its letters are called in segments.</param>
public sealed record AutomatonStep(
    string From, string To, int QueryLetters, int TargetLetters, double Score, string Label);

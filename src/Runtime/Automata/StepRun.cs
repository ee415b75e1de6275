namespace BioGen;

/// <summary>A step that a path takes one or more times in a row.</summary>
/// <param name="Step">Its number. Steps are numbered from 0 as they stand in the source.</param>
/// <param name="Count">How many times.</param>
public readonly record struct StepRun(int Step, int Count);

namespace BioGen;

/// <summary>A number for each letter of one sequence, which each call of an alignment automaton is given.</summary>
/// <param name="Name">The name of its parameter.</param>
/// <param name="IsOfQuery">Whether it goes with the query, and not with the target.</param>
public readonly record struct AutomatonTrack(string Name, bool IsOfQuery);

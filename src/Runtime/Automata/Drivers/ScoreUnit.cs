using BioGen.Checks;

namespace BioGen.Automata;

/// <summary>The unit of an automaton's scores. The drivers count in whole units, so that sums are exact.</summary>
/// <param name="PerPoint">The units in one point of score: a power of ten.</param>
internal readonly record struct ScoreUnit(double PerPoint)
{
    /// <summary>Doubles count exactly only to about 9e15.</summary>
    private const double MaxUnits = 1e15;

    /// <summary>Whether a track or a method may give this score. A huge cost is fine: it is as good as −∞.</summary>
    public bool Holds(double score) => score * PerPoint <= MaxUnits;

    public double Round(double score) => Math.Round(score * PerPoint, MidpointRounding.AwayFromZero);

    /// <summary>The end of a sentence on a score that it does not hold.</summary>
    public string Refusal => $"a score must be a number up to {ScoreLimits.Show(MaxUnits / PerPoint)}, or −∞";
}

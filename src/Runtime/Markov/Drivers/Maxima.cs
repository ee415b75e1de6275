using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>The pair HMM's name for <see cref="BestPath"/>.</summary>
internal readonly struct Maxima : IPaths
{
    public static bool InLogs => true;

    public static bool KeepsBest => true;
}

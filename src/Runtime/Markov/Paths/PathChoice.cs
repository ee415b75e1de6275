using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>A place on a path that is traced from the right. The path is known from this position on.</summary>
/// <param name="Node">The state at that position.</param>
/// <param name="Position">Where one of its visits starts.</param>
/// <param name="IsEntry">Whether a transition comes next: its stay begins there, or has no memory.</param>
internal readonly record struct PathPoint(int Node, int Position, bool IsEntry)
{
    /// <summary>The visit that ends at a boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PathPoint Before(HmmTables model, int node, int boundary) => model.StayOf[node] is { } stay
        ? new(node, boundary - stay.Period, IsEntry: stay.IsMemoryless)
        : new(node, boundary - 1, IsEntry: true);
}

/// <summary>One way to go on to the left.</summary>
/// <param name="Score">The logarithm of the paths that come that way, on a scale that its alternatives share.</param>
/// <param name="Next">Where it leads.</param>
internal readonly record struct PathChoice(double Score, PathPoint Next)
{
    public static double Merge<TPaths>(ReadOnlySpan<PathChoice> choices)
        where TPaths : struct, IPaths
    {
        var total = double.NegativeInfinity;
        foreach (var choice in choices)
            total = PathScalar<TPaths>.Plus(total, choice.Score);
        return total;
    }

    /// <summary>The index of the best; among equals, of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Best(ReadOnlySpan<PathChoice> choices)
    {
        var best = 0;
        for (var index = 1; index < choices.Length; index++)
        {
            if (choices[best].Score < BestPath.LowestEqual(choices[index].Score))
                best = index;
        }

        return best;
    }
}

using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Related;

/// <summary>The diagonals of each wavefront from which the end can be reached within a greatest penalty.</summary>
internal readonly struct WavefrontRange
{
    private readonly int _highest;

    public WavefrontRange(Penalties penalties, int rows, int columns, int maxPenalty)
    {
        (Penalties, Rows, Columns, MaxPenalty) = (penalties, rows, columns, maxPenalty);
        (Lowest, _highest) = penalties.DiagonalsWithin(maxPenalty, rows, columns);
    }

    public Penalties Penalties { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int MaxPenalty { get; }

    public int Lowest { get; }

    /// <summary>The diagonals of all wavefronts together.</summary>
    public int Width => _highest - Lowest + 1;

    /// <summary>The most diagonals of any wavefront up to that penalty.</summary>
    public int WidthUpTo(int penalty) =>
        Penalties.IsStartFree ? Width : Math.Min(Width, (2 * penalty / Penalties.LeastDeletion) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Lowest, int Count) At(int penalty)
    {
        var (inserted, deleted) = (0, 0);
        for (var piece = 0; piece < Penalties.Pieces; piece++)
        {
            var forLetters = penalty - Penalties.Open(piece);
            inserted = Math.Max(inserted, forLetters / Penalties.Insertion(piece));
            deleted = Math.Max(deleted, forLetters / Penalties.Deletion(piece));
        }

        var (left, skew) = (MaxPenalty - penalty, Columns - Rows);
        var lowest = Math.Max(Lowest, -inserted);
        var highest = Math.Min(_highest, skew + (left / Penalties.LeastInsertion));
        if (!Penalties.IsStartFree)
            highest = Math.Min(highest, deleted);
        if (!Penalties.IsEndFree)
            lowest = Math.Max(lowest, skew - (left / Penalties.LeastDeletion));
        return highest < lowest ? (Lowest, 0) : (lowest, highest - lowest + 1);
    }
}

/// <summary>The diagonals from which one diagonal can be reached by the time of a later wavefront.</summary>
/// <param name="Diagonal">That diagonal.</param>
/// <param name="Apex">That wavefront's penalty.</param>
/// <param name="Step">The least penalty for moving over by one diagonal.</param>
internal readonly record struct Cone(int Diagonal, int Apex, int Step)
{
    public int RadiusAt(int penalty) => (Apex - penalty) / Step;

    public (int Lowest, int Count) Clip(int penalty, int lowest, int count)
    {
        var first = Math.Max(lowest, Diagonal - RadiusAt(penalty));
        var end = Math.Min(lowest + count, Diagonal + RadiusAt(penalty) + 1);
        return first < end ? (first, end - first) : (lowest, 0);
    }
}

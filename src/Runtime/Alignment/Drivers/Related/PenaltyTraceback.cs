using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;

namespace BioGen.Pairwise.Related;

/// <summary>The least penalty of each cell, as far as the best alignments need it.</summary>
internal interface IPenaltyTable
{
    /// <summary>
    /// Never true in error, and never false for a cell that a best alignment passes with that penalty.
    /// </summary>
    bool Reaches(int row, int column, int penalty);
}

/// <summary>
/// Walks back by the same rule for ties as in a whole table: a pair, else the shortest insertion, else the shortest
/// deletion. Penalties never fall along a diagonal, so a match is always a best step and needs no look at the table.
/// </summary>
internal static class PenaltyTraceback
{
    /// <summary>Goes from the path's end, which has that penalty, to row 0 or column 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Walk<TTable>(
        scoped ref TTable table,
        Penalties penalties,
        scoped ReadOnlySpan<byte> query,
        scoped ReadOnlySpan<byte> target,
        int penalty,
        ref Traceback path)
        where TTable : IPenaltyTable, allows ref struct
    {
        while (true)
        {
            path.StepBack(CigarOperation.Match, CommonSuffixLength(query[..path.Row], target[..path.Column]));
            var (row, column) = (path.Row, path.Column);
            if (row == 0 || column == 0)
                return;

            if (table.Reaches(row - 1, column - 1, penalty - penalties.Mismatch))
            {
                path.StepBack(CigarOperation.Match);
                penalty -= penalties.Mismatch;
                continue;
            }

            var inserted = ShortestInsertion(ref table, penalties, row, column, penalty);
            var length = inserted > 0 ? inserted : ShortestDeletion(ref table, penalties, row, column, penalty);
            path.StepBack(inserted > 0 ? CigarOperation.Insertion : CigarOperation.Deletion, length);
            penalty -= (int)penalties.OfGap(inserted > 0, length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CommonSuffixLength(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second)
    {
        const int Block = 16;
        var (length, longest) = (0, Math.Min(first.Length, second.Length));
        for (; length + Block <= longest; length += Block)
        {
            var equal = Vector128.Equals(
                Vector128.LoadUnsafe(in MemoryMarshal.GetReference(first), (nuint)(first.Length - length - Block)),
                Vector128.LoadUnsafe(in MemoryMarshal.GetReference(second), (nuint)(second.Length - length - Block)));
            var differences = ~equal.ExtractMostSignificantBits() << Block;
            if (differences != 0)
                return length + BitOperations.LeadingZeroCount(differences);
        }

        while (length < longest && first[^(length + 1)] == second[^(length + 1)])
            length++;
        return length;
    }

    /// <summary>0 if no best alignment of the cell ends with an insertion.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShortestInsertion<TTable>(
        ref TTable table, Penalties penalties, int row, int column, int penalty)
        where TTable : IPenaltyTable, allows ref struct
    {
        for (var length = 1; length <= row; length++)
        {
            if (table.Reaches(row - length, column, penalty - (int)penalties.OfGap(isInsertion: true, length)))
                return length;

            // Each cell that a gap passes costs no more than the gap did there.
            if (!table.Reaches(row - length, column, penalty - (length * penalties.LeastInsertion)))
                break;
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShortestDeletion<TTable>(ref TTable table, Penalties penalties, int row, int column, int penalty)
        where TTable : IPenaltyTable, allows ref struct
    {
        for (var length = 1; length <= column; length++)
        {
            if (table.Reaches(row, column - length, penalty - (int)penalties.OfGap(isInsertion: false, length)))
                return length;
        }

        throw new UnreachableException("The table holds a penalty that no path explains.");
    }
}

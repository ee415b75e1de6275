using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Related;

/// <summary>
/// A global alignment under unit costs, by bit-parallel passes from both corners (Hirschberg 1975). Where a row has only
/// one cell whose two distances add up to the least, every best alignment passes through it. The table is cut there,
/// and the small parts are aligned on their own, so ties are broken as in the whole table.
/// </summary>
internal static class EditCuts
{
    private const int ShortestSide = 1500;
    private const int MaxKeptBytes = 4 << 20;

    /// <summary>False for other models and short pairs, and if the cuts leave most of the table.</summary>
    public static bool TryAlign(scoped in EncodedPair pair, ref Traceback path)
    {
        var (rows, columns) = (pair.Rows, pair.Columns);
        if (!pair.Model.IsBitParallel || pair.Model.Shape.FreeEnds != FreeEnds.None
            || Math.Min(rows, columns) < ShortestSide)
            return false;

        var bytes = Math.Min(DistanceRows.RoomFor(rows / 64, columns), Math.Max(MaxKeptBytes, 8L * columns));
        if ((2 * bytes) + (4.0 * (rows + columns)) > Math.Min(pair.Options.MemoryLimit / 2, int.MaxValue))
            return false;

        using var cuts = new Scratch<(Cell Cell, long Distance)>((rows / 64) + 2);
        var found = cuts.Span[..FindCuts(pair, (int)bytes, cuts.Span)];
        var area = 0.0;
        for (var cut = 1; cut < found.Length; cut++)
        {
            var (from, to) = (found[cut - 1].Cell, found[cut].Cell);
            area += (double)(to.Row - from.Row) * (to.Column - from.Column);
        }

        if (area > 0.75 * rows * columns)
            return false;

        for (var cut = found.Length - 1; cut > 0; cut--)
        {
            var (from, to, isLast) = (found[cut - 1], found[cut], cut == found.Length - 1);
            var part = pair.Part(from.Cell, to.Cell, cut == 1, isLast, scale: 1);
            PairAligner.SolvePart(part, from.Cell, isLast, from.Distance - to.Distance, ref path);
        }

        path.Score = found[^1].Distance;
        return true;
    }

    /// <summary>Lists the cuts from corner to corner, and returns their number.</summary>
    private static int FindCuts(scoped in EncodedPair pair, int bytes, Span<(Cell, long)> cuts)
    {
        var (rows, columns) = (pair.Rows, pair.Columns);
        using var room = new Scratch<byte>((2 * bytes) + rows + columns);
        var forward = new EditDistance(pair) { Kept = new DistanceRows(room.Span[..bytes]) };
        var distance = forward.Compute();

        var kept = forward.Kept.Count;
        using var wanted = new Scratch<int>(kept);
        for (var index = 0; index < kept; index++)
            wanted.Span[kept - 1 - index] = rows - forward.Kept[index].Row;
        var reversed = room.Span[(2 * bytes)..];
        pair.Target.CopyTo(reversed);
        pair.Query.CopyTo(reversed[columns..]);
        reversed.Reverse();
        var backward = new EditDistance(new EncodedPair(pair.Model, reversed[..rows], reversed[rows..], pair.Options))
        {
            Kept = new DistanceRows(room.Span.Slice(bytes, bytes)) { Wanted = wanted.Span },
            Known = distance,
        };
        backward.Compute();

        var count = 1;
        cuts[0] = default;
        for (var index = 0; index < kept; index++)
        {
            if (OnlyCrossing(forward.Kept, index, backward.Kept, columns, distance) is { } cut)
                cuts[count++] = cut;
        }

        cuts[count++] = (new Cell(rows, columns), distance);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Cell, long)? OnlyCrossing(
        scoped in DistanceRows forward, int index, scoped in DistanceRows backward, int columns, long distance)
    {
        var (before, after) = (forward[index], backward[forward.Count - 1 - index]);
        var rising = forward.DifferencesOf(index);
        var falling = backward.DifferencesOf(forward.Count - 1 - index);
        var first = Math.Max(before.First, columns - after.First - after.Length);
        var last = Math.Min(before.First + before.Length, columns - after.First);
        var soFar = before.AtFirst + Sum(rising[..(first - before.First)]);
        var left = after.AtFirst + Sum(falling[..(columns - after.First - first)]);
        (Cell, long)? only = null;
        for (var column = first; ; column++)
        {
            if (soFar + left == distance && only is not null)
                return null;
            if (soFar + left == distance)
                only = (new Cell(before.Row, column), soFar);
            if (column == last)
                return only;
            soFar += EditDistance.Change(rising[column - before.First]);
            left -= EditDistance.Change(falling[columns - after.First - column - 1]);
        }
    }

    private static long Sum(ReadOnlySpan<byte> differences) =>
        differences.Count(EditDistance.Rise) - differences.Count(EditDistance.Fall);
}

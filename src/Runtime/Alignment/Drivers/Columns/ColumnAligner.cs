using System.Runtime.CompilerServices;
using BioGen.Pairwise.Tiles;

namespace BioGen.Pairwise.Columns;

/// <summary>Aligns a pair by columns: within a band, or under a gap cost that a function gives.</summary>
internal static class ColumnAligner
{
    public static double Score(scoped in EncodedPair pair)
    {
        using var table = Fill(pair, keeps: false, out var end);
        return pair.Model.ToResult(end.Score, table.Scale);
    }

    public static Traceback Align(scoped in EncodedPair pair, Span<CigarElement> room)
    {
        using var table = Fill(pair, keeps: true, out var end);
        return Trace(table, end, room);
    }

    public static Traceback Trace(ColumnTable table, TableEnd end, Span<CigarElement> room)
    {
        var path = new Traceback(room) { Score = table.Model.ToResult(end.Score, table.Scale) };
        path.EndAt(end.Row, end.Column);
        if (!table.Model.EndsAnywhere || end.Score > 0)
            new ColumnPaths(table).WalkBack(ref path);
        return path;
    }

    /// <summary>Fills every cell of the call's band.</summary>
    public static ColumnTable FillBand(scoped in EncodedPair pair, bool keeps, out TableEnd end)
    {
        var band = Diagonals.Of(pair);
        var table = ColumnTable.For(pair, keeps ? band.Area : null);
        end = pair.Model.EndsAnywhere ? default : TableEnd.None;
        try
        {
            for (var column = 0; column <= pair.Columns; column++)
                FillColumn(table, band.RowsIn(column), ref end);
            return table;
        }
        catch
        {
            table.Dispose();
            throw;
        }
    }

    /// <summary>Fills the next column, and offers the cells where an alignment may end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillColumn(ColumnTable table, (int Start, int End) rows, ref TableEnd end)
    {
        var column = table.Next;
        var scores = table.Fill(rows);
        for (var index = Math.Max(0, FirstEndRow(table, column) - rows.Start); index < scores.Length
            && table.Best > end.Score; index++)
        {
            if (scores[index] > end.Score)
                end = new TableEnd(scores[index], rows.Start + index, column);
        }
    }

    /// <summary>An alignment may end in this row of a column, and in all below it.</summary>
    public static int FirstEndRow(ColumnTable table, int column) =>
        FirstEndRow(table.Model, table.Rows, column == table.Columns);

    /// <inheritdoc cref="FirstEndRow(ColumnTable, int)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int FirstEndRow(AlignerModel model, int rows, bool isLastColumn) =>
        model.EndsAnywhere || (isLastColumn && model.IsFree(FreeEnds.QueryEnd)) ? 0
        : isLastColumn || model.IsFree(FreeEnds.TargetEnd) ? rows
        : rows + 1;

    private static ColumnTable Fill(scoped in EncodedPair pair, bool keeps, out TableEnd end) =>
        pair.Model.Shape.Gap == GapKind.Concave && Diagonals.Of(pair).CoverTable && CheckpointBounds.Pays(pair)
            ? FillWithinBounds(pair, keeps, out end)
            : FillBand(pair, keeps, out end);

    /// <summary>
    /// Tries the cells of all paths whose bound is near the best bound. If the exact score there falls short of what
    /// was assumed, it is still a score that can be had, and the cells of all paths that might reach it settle the
    /// matter.
    /// </summary>
    private static ColumnTable FillWithinBounds(scoped in EncodedPair pair, bool keeps, out TableEnd end)
    {
        using var bounds = new CheckpointBounds(pair, keeps);
        for (var (assumed, isGuess) = (bounds.FirstGuess, true); ; isGuess = false)
        {
            // Where the bounds leave so much, the guess mostly fails, and two tries would cost more than the whole.
            var cells = bounds.Narrow(assumed);
            if (isGuess && !keeps && 4 * cells > (double)pair.Rows * pair.Columns)
                return FillBand(pair, keeps, out end);

            var table = ColumnTable.For(pair, keeps ? cells : null);
            end = pair.Model.EndsAnywhere ? default : TableEnd.None;
            try
            {
                for (var column = 0; column <= pair.Columns; column++)
                    FillColumn(table, bounds.RowsIn(column), ref end);
            }
            catch
            {
                table.Dispose();
                throw;
            }

            if (end.Score / table.Scale >= assumed)
                return table;
            assumed = end.Score / table.Scale;
            table.Dispose();
        }
    }
}

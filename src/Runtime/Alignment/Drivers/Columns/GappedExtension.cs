using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Kernels;
using BioGen.Pairwise.Tiles;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// X-drop extension with gaps (Zhang and others 1998). Column by column, a cell is dropped if it lies more than X below
/// the best score of the columns before. Only the letters near the seed are read, however long the sequences are.
/// </summary>
internal static class GappedExtension
{
    private const int FirstReach = 256;

    public static Alignment Run<TChar>(
        AlignerModel model,
        ReadOnlySpan<TChar> query,
        ReadOnlySpan<TChar> target,
        Seed seed,
        double xDrop,
        in AlignmentOptions options)
        where TChar : IBinaryInteger<TChar>
    {
        if (options.Band is not null)
            throw new ArgumentException("An extension takes no band.", nameof(options));
        UngappedExtension.Check(model, query, target, seed, xDrop);

        var (row, column) = (seed.QueryStart + seed.Length, seed.TargetStart + seed.Length);
        var left = Extend(
            model,
            new SeedSide<TChar>(query, target, seed.QueryStart, seed.TargetStart, isBackward: true),
            xDrop,
            options);
        var right = Extend(model, new SeedSide<TChar>(query, target, row, column, isBackward: false), xDrop, options);
        var path = new Traceback(new CigarElement[left.Count + 1 + right.Count]);
        path.EndAt(row + right.QueryLength, column + right.TargetLength);
        foreach (var run in right.Reverse().Append(new CigarElement(CigarOperation.Match, seed.Length)).Concat(left))
            path.StepBack(run.Operation, run.Length);
        path.Score = Rescoring.Score(model, query[path.Row..], target[path.Column..], path.Runs);
        return path.ToAlignment(model, query, target);
    }

    /// <summary>
    /// The runs of one side, from the seed outwards. It starts over with more letters if it runs out of them.
    /// </summary>
    private static Cigar Extend<TChar>(
        AlignerModel model, SeedSide<TChar> side, double xDrop, in AlignmentOptions options)
        where TChar : IBinaryInteger<TChar>
    {
        var anchored = model.Anchored(start: true, end: false);
        for (long reach = FirstReach; ; reach *= 4)
        {
            var (rows, columns) = ((int)Math.Min(reach, side.Rows), (int)Math.Min(reach, side.Columns));
            using var codes = new Scratch<byte>(rows + columns);
            side.Encode(model.Codes, codes.Span[..rows], codes.Span[rows..]);
            using var table = ColumnTable.For(
                new EncodedPair(anchored, codes.Span[..rows], codes.Span[rows..], options), 0);
            if (Fill(table, UngappedExtension.WholeDrop(
                xDrop, table.Scale), rows < side.Rows, columns < side.Columns) is not { } end)
                continue;

            using var room = new Scratch<CigarElement>(Traceback.RoomFor(rows, columns));
            return new Cigar(ColumnAligner.Trace(table, end, room.Span).Runs);
        }
    }

    /// <summary>
    /// Returns the best cell, or null if live cells reach an edge beyond which there are more letters.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TableEnd? Fill(ColumnTable table, double xDrop, bool hasMoreRows, bool hasMoreColumns)
    {
        var rise = Math.Max(0, Math.Round(table.Model.Highest * table.Scale));
        var longestGap = Math.Max(table.Rows, table.Columns);
        while (longestGap > 0 && table.CostOf(longestGap) > xDrop + rise)
            longestGap = table.Model.Gap.Kind != GapKind.General && table.CostOf(longestGap / 2) > xDrop + rise
                ? longestGap / 2
                : longestGap - 1;

        // Where costs can fall, a gap may come back to life after its first cells were dropped.
        var patience = table.Model.Gap.Kind == GapKind.General ? longestGap : 0;

        // Past the live rows an insertion is dead and falling, and the next column can lift it by only one pair's
        // score.
        var fall = table.Model.HasPieces ? table.Model.GapAt(table.Scale).LeastExtend : 0;
        var margin = fall > 0 ? (int)Math.Min(longestGap, (rise / fall) + 1) : longestGap;
        var (end, live, lastLive) = (default(TableEnd), (Start: 0, End: 0), 0);
        for (var column = 0; column <= Math.Min(table.Columns, lastLive + patience + 1L); column++)
        {
            var first = live.Start;
            table.Least = end.Score - xDrop;
            var scores = table.Fill(
                (first, (int)Math.Min(table.Rows + 1L, live.End + 1L + (column == 0 ? longestGap : margin))));
            table.Options.Require((double)KeptColumns.BytesPerCell * table.Kept.Cells, "use a smaller X");
            if (double.IsNegativeInfinity(table.Best))
                continue;
            if (table.Best > end.Score)
                end = new TableEnd(table.Best, first + IndexOf(scores, table.Best), column);

            var bits = MemoryMarshal.Cast<double, long>(scores);
            var dropped = BitConverter.DoubleToInt64Bits(double.NegativeInfinity);
            var (start, stop) = (bits.IndexOfAnyExcept(dropped), bits.LastIndexOfAnyExcept(dropped) + 1);
            (live, lastLive) = (patience > 0 ? (0, Math.Max(live.End, stop)) : (first + start, first + stop), column);
            if ((hasMoreRows && live.End + patience > table.Rows)
                || (hasMoreColumns && column + patience >= table.Columns))
                return null;
        }

        return end;
    }

    private static int IndexOf(ReadOnlySpan<double> scores, double score) =>
        MemoryMarshal.Cast<double, long>(scores).IndexOf(BitConverter.DoubleToInt64Bits(score));

    /// <summary>The letters of both sequences on one side of a cell.</summary>
    private readonly ref struct SeedSide<TChar>(
        ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, int row, int column, bool isBackward)
        where TChar : IBinaryInteger<TChar>
    {
        private readonly ReadOnlySpan<TChar> _query = query;
        private readonly ReadOnlySpan<TChar> _target = target;

        public int Rows => isBackward ? row : _query.Length - row;

        public int Columns => isBackward ? column : _target.Length - column;

        public void Encode(MatrixCoder codes, Span<byte> query, Span<byte> target)
        {
            Encode(codes, _query, row, query, "the query");
            Encode(codes, _target, column, target, "the target");
        }

        private void Encode(
            MatrixCoder codes, ReadOnlySpan<TChar> letters, int position, Span<byte> encoded, string name)
        {
            var start = isBackward ? position - encoded.Length : position;
            codes.Encode(letters.Slice(start, encoded.Length), encoded, name, start);
            if (isBackward)
                encoded.Reverse();
        }
    }
}

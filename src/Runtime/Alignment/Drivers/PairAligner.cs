using BioGen.Kernels;
using BioGen.Pairwise.Bands;
using BioGen.Pairwise.Columns;
using BioGen.Pairwise.Related;
using BioGen.Pairwise.Tiles;
using BioGen.Simd;

namespace BioGen.Pairwise;

/// <summary>Sends one pair to the fastest kernel that is right for it. All of them give the same alignment.</summary>
internal static class PairAligner
{
    /// <summary>Memory grows with the sequence in the lanes, so a longer target stays where it is.</summary>
    private const int LongestSwapped = 4096;

    public static double Score(scoped in EncodedPair pair, LaneKind narrowest = LaneKind.Bits8)
    {
        var path = default(Traceback);
        Solve(pair, ref path, null, narrowest);
        return path.Score;
    }

    public static Traceback Align(scoped in EncodedPair pair, Span<CigarElement> room)
    {
        var path = new Traceback(room);
        Solve(pair, ref path);
        return path;
    }

    /// <summary>Finds the best score, and the alignment too if the path has room for one.</summary>
    /// <param name="pair">The sequences.</param>
    /// <param name="path">Receives the result.</param>
    /// <param name="knownScore">A whole score that some alignment is known to reach.</param>
    /// <param name="narrowest">Lanes narrower than these are known to overflow.</param>
    public static void Solve(
        scoped in EncodedPair pair, ref Traceback path, double? knownScore = null, LaneKind narrowest = LaneKind.Bits8)
    {
        var isWholeTable = pair.Rows > 0 && pair.Columns > 0 && Diagonals.Of(pair).CoverTable;
        if (isWholeTable && RelatedPair.TrySolve(pair, ref path, knownScore))
            return;

        if (isWholeTable && pair.Model.IsBitParallel && !path.IsWanted)
            path.Score = new EditDistance(pair).Compute();
        else if (isWholeTable && pair.Model.HasPieces)
            FillTiles(pair, ref path, narrowest);
        else if (!isWholeTable && pair.Model.Kernel is IDiagonalKernel && pair.Options.Band is not null)
            BandAligner.Solve(pair, ref path);
        else if (path.IsWanted)
            path = ColumnAligner.Align(pair, path.Room);
        else
            path.Score = ColumnAligner.Score(pair);
    }

    /// <summary>
    /// Solves the part of a table that starts at <paramref name="from"/>, and returns its whole score. The path, which
    /// is built from the last part to the first, goes on through it.
    /// </summary>
    public static double SolvePart(
        scoped in EncodedPair part, Cell from, bool isLast, double knownScore, ref Traceback path)
    {
        using var room = path.IsWanted ? new Scratch<CigarElement>(
            Traceback.RoomFor(part.Rows, part.Columns)) : default;
        var own = new Traceback(room.Span);
        Solve(part, ref own, knownScore);
        if (isLast)
            path.EndAt(from.Row + own.EndRow, from.Column + own.EndColumn);
        path.Follow(own);
        return part.Model.FromResult(own.Score, part.Scale);
    }

    private static void FillTiles(scoped in EncodedPair pair, ref Traceback path, LaneKind narrowest)
    {
        if (path.IsWanted && EditCuts.TryAlign(pair, ref path))
            return;

        // Each column costs about as much as five vectors, so a score is quicker with the longer sequence in the lanes.
        var swaps = !path.IsWanted && pair.Model.IsSymmetric && pair.Rows < pair.Columns
            && pair.Columns <= LongestSwapped;
        var table = swaps ? new(pair.Model, pair.Target, pair.Query, pair.Options) { Scale = pair.Scale } : pair;
        var aligner = new TileAligner(table, path.IsWanted) { Path = path };
        aligner.Align(narrowest);
        path.TakeResultOf(aligner.Path);
    }
}

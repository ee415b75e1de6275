using BioGen.Pairwise.Columns;
using BioGen.Pairwise.Tiles;
using BioGen.Simd;

namespace BioGen.Pairwise;

/// <summary>Sends one pair to the fastest kernel that is right for it.</summary>
internal static class PairAligner
{
    public static double Score(scoped in EncodedPair pair, LaneKind narrowest = LaneKind.Bits8)
    {
        if (!FitsTiles(pair))
            return ColumnAligner.Score(pair);
        if (pair.Model.IsBitParallel)
            return new EditDistance(pair).Compute();

        var aligner = new TileAligner(pair, tracesBack: false);
        aligner.Align(narrowest);
        return aligner.Path.Score;
    }

    public static Traceback Align(EncodedPair pair, Span<CigarElement> room)
    {
        if (!FitsTiles(pair))
            return ColumnAligner.Align(pair, room);

        var aligner = new TileAligner(pair, tracesBack: true) { Path = new Traceback(room) };
        aligner.Align();
        return aligner.Path;
    }

    private static bool FitsTiles(scoped in EncodedPair pair) =>
        pair.Model.HasPieces && pair.Rows > 0 && pair.Columns > 0 && Diagonals.Of(pair).CoverTable;
}

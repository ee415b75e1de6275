using BioGen.Kernels;
using BioGen.Pairwise.Columns;
using BioGen.Simd;

namespace BioGen.Pairwise.Bands;

/// <summary>Aligns one pair within a band under affine pieces, on the narrowest lanes that are proved safe.</summary>
internal ref struct BandAligner(EncodedPair pair, Traceback path) : ILaneWork
{
    private readonly EncodedPair _pair = pair;
    private Traceback _path = path;

    public static void Solve(scoped in EncodedPair pair, ref Traceback path)
    {
        var aligner = new BandAligner(pair, path);
        LaneChoice.Run(ref aligner, Narrowest(pair));
        path.TakeResultOf(aligner._path);
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        BandTable<TLanes>.Solve(_pair, ref _path);
        return true;
    }

    /// <summary>Scores stay in the middle half of the range, and what stands for −∞ stays below it.</summary>
    private static LaneKind Narrowest(scoped in EncodedPair pair)
    {
        var (model, scale) = (pair.Model, pair.Scale);
        var (gap, band) = (model.GapAt(scale), Diagonals.Of(pair));
        var range = Math.Max(-model.Lowest, model.Highest) * scale * (Math.Min(pair.Rows, pair.Columns) + 1.0);
        var longestGap = Math.Min(band.Highest - band.Lowest, (double)pair.Rows + pair.Columns) + 64;
        for (var piece = 0; piece < gap.Count; piece++)
            range += (3 * gap.Open(piece)) + (gap.Extend(piece) * longestGap);
        return range < 1 << 14 ? LaneKind.Bits16
            : range + (gap.Extend(0) * pair.Columns) < 1 << 28 ? LaneKind.Bits32
            : LaneKind.Double;
    }
}

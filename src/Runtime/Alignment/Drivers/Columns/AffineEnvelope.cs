using BioGen.Kernels;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// An affine lower envelope of a concave gap cost: the lines between its values at ever sparser lengths.
/// </summary>
internal static class AffineEnvelope
{
    /// <param name="costs">The costs by length, up to a length of 2 at least.</param>
    /// <param name="count">The number of pieces.</param>
    /// <param name="scale">Costs are multiplied by this and rounded down.</param>
    public static WholeGap Of(ReadOnlySpan<double> costs, int count, double scale)
    {
        Span<GapPiece> pieces = stackalloc GapPiece[count];
        var (longest, start) = (costs.Length - 1, 1);
        for (var piece = 0; piece < count; piece++)
        {
            // Most gaps are short, so the first pieces are the closest.
            var share = Math.Pow((piece + 1.0) / count, 1.5);
            var end = (int)Math.Min(longest, Math.Max(start + 1, Math.Ceiling(Math.Pow(longest, share))));
            start = Math.Min(start, end - 1);

            // The kernel merges touching gaps, which is only safe where opening one is not a gain.
            var slope = Math.Clamp((costs[end] - costs[start]) / (end - start), 0, costs[start] / start);
            pieces[piece] = new GapPiece(
                Math.Max(0, Math.Floor((costs[start] - (slope * start)) * scale)), Math.Floor(slope * scale));
            start = end;
        }

        pieces.Sort(static (a, b) => b.Extend.CompareTo(a.Extend));
        return new WholeGap(pieces);
    }
}

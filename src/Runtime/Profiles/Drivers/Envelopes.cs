using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>A stretch around one domain. If it is crowded, other paths put further weak domains in it.</summary>
internal readonly record struct Envelope(int Start, int End, bool IsCrowded);

/// <summary>
/// Finds the stretches that probably hold a domain each, from where domains begin and end over all paths.
/// </summary>
internal static class Envelopes
{
    /// <summary>Somewhere in a stretch, a letter is in a domain with at least this probability.</summary>
    private const double Peak = 0.25;

    /// <summary>The stretch reaches as far as the probability stays above this.</summary>
    private const double Foot = 0.1;

    /// <summary>If more domains than this are expected in it, the best path decides where it is cut.</summary>
    private const double Crowded = 1.2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<Envelope> Find(
        ProfileModel model, ReadOnlySpan<byte> codes, ReadOnlySpan<RowEdges> forward, double logOdds)
    {
        var (length, lengths) = (codes.Length, LengthModel.ManyDomains(codes.Length));
        using var backward = new Scratch<RowEdges>(length + 1);
        using var reversed = new Scratch<byte>(length);
        using var inside = new Scratch<double>(length);
        codes.CopyTo(reversed.Span);
        reversed.Span.Reverse();
        model.Stripes<float>(PathKind.All, isMirror: true).Score(reversed.Span, lengths, backward.Span);

        var total = (logOdds - lengths.EToC) / Math.Log(2);
        var (exponent, factor) = ((int)total, double.Exp2((int)total - total));
        var envelopes = new List<Envelope>();
        var (start, open, peak, expected) = (0, 0.0, 0.0, 0.0);
        for (var position = 0; position < length; position++)
        {
            var (left, right) = (forward[position], backward.Span[length - position]);
            var begins = Math.ScaleB(left.Begin * right.End * factor, left.Exponent + right.Exponent - exponent);
            (left, right) = (forward[position + 1], backward.Span[length - position - 1]);
            var ends = Math.ScaleB(left.End * right.Begin * factor, left.Exponent + right.Exponent - exponent);

            inside.Span[position] = open + begins;
            (peak, expected, open) = (Math.Max(peak, open + begins), expected + begins, open + begins - ends);
            if (open >= Foot && position < length - 1)
                continue;

            if (peak >= Peak && expected > Crowded)
                Split(model, codes, inside.Span, start, position + 1, envelopes);
            else if (peak >= Peak)
                envelopes.Add(new(start, position + 1, IsCrowded: false));
            (start, peak, expected) = (position + 1, 0, open);
        }

        return envelopes;
    }

    private static void Split(
        ProfileModel model, ReadOnlySpan<byte> codes, Span<double> inside, int start, int end,
            List<Envelope> envelopes)
    {
        var path = PathTracer<float>.Trace(
            model, ProfileMode.Local, LengthModel.ManyDomains(codes.Length), codes[start..end]);
        var from = start;
        foreach (var (left, right) in path.Zip(path.Skip(1)))
        {
            var cut = start + left.End;
            for (var position = cut; position < start + right.Start; position++)
                cut = inside[position] < inside[cut] - 1e-6 ? position : cut;
            envelopes.Add(new(from, cut, IsCrowded: true));
            from = cut;
        }

        envelopes.Add(new(from, end, IsCrowded: true));
    }
}

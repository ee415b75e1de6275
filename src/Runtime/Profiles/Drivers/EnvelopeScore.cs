using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>The local scores of a stretch, in natural logarithms.</summary>
/// <param name="LogOdds">Its forward score.</param>
/// <param name="Null2">
/// HMMER's null2 (Eddy 2011): the score of its letters in any order, under the mean emissions of the states used.
/// </param>
internal readonly record struct EnvelopeScore(double LogOdds, double Null2)
{
    /// <summary>What composition explains, where a sequence has a chance of 1 in 256 to be so biased.</summary>
    public static double Bias(double null2) => LogSum.Of(0, null2 - Math.Log(256));

    public static EnvelopeScore Of(ProfileModel model, ReadOnlySpan<byte> codes, LengthModel lengths)
    {
        var stripes = model.Stripes<float>(PathKind.All);
        using var usage = new Scratch<float>(stripes.Nodes);
        var table = new RowTable<float>(stripes, lengths, codes);
        try
        {
            var logOdds = stripes.LogOdds(table.Row(codes.Length), lengths);
            if (logOdds == double.NegativeInfinity)
                return new(logOdds, 0);
            CountUsage(model, ref table, lengths, codes, logOdds - lengths.EToC, usage.Span);
            return new(logOdds, ScoreNull2(stripes, codes, usage.Span, model.LogOdds.Length));
        }
        finally
        {
            table.Dispose();
        }
    }

    /// <summary>The expected letters in each match state. Neither pass pays for leaving the domain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountUsage(
        ProfileModel model, ref RowTable<float> table, LengthModel lengths, ReadOnlySpan<byte> codes, double logOdds,
            Span<float> usage)
    {
        var stripes = model.Stripes<float>(PathKind.All);
        var mirror = model.Stripes<float>(PathKind.All, isMirror: true);
        using var scratch = new Scratch<float>(mirror.RowLength + usage.Length);
        var row = scratch.Span[..mirror.RowLength];
        var backward = scratch.Span[mirror.RowLength..];
        usage.Clear();
        mirror.Start(row, lengths);
        var pass = new ProfilePass<float>(mirror, lengths, row);
        for (var position = codes.Length - 1; position >= 0; position--)
        {
            pass.Codes = codes.Slice(position, 1);
            mirror.Fill(pass);
            row.Slice(ProfileRow.Header, usage.Length).CopyTo(backward);
            backward.Reverse();

            var forward = table.Row(position + 1);
            var scale = Math.Exp(((forward[ProfileRow.Exponent] + row[ProfileRow.Exponent]) * Math.Log(2)) - logOdds);
            var odds = stripes.Odds.Slice(codes[position] * usage.Length, usage.Length);
            AddPosteriors(forward[ProfileRow.Header..], backward, odds, (float)Math.Min(scale, 1e20), usage);
        }
    }

    /// <summary>Both passes include the letter's odds, so one is divided out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPosteriors(
        ReadOnlySpan<float> forward, ReadOnlySpan<float> backward, ReadOnlySpan<float> odds, float scale,
            Span<float> usage)
    {
        const float Least = 1e-20f;
        var k = 0;
        for (; k <= usage.Length - Vector<float>.Count; k += Vector<float>.Count)
        {
            var both = Vector.Create(forward[k..]) * Vector.Create(backward[k..]) * scale;
            var once = both / Vector.MaxNative(Vector.Create(odds[k..]), Vector.Create(Least));
            (Vector.Create<float>(usage[k..]) + once).CopyTo(usage[k..]);
        }

        for (; k < usage.Length; k++)
            usage[k] += forward[k] * backward[k] * scale / Math.Max(odds[k], Least);
    }

    /// <summary>Letters outside match states have odds of 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double ScoreNull2(
        Stripes<float> stripes, ReadOnlySpan<byte> codes, ReadOnlySpan<float> usage, int kinds)
    {
        Span<int> counts = stackalloc int[kinds];
        foreach (var code in codes)
            counts[code]++;

        var total = 0.0;
        for (var code = 0; code < counts.Length; code++)
        {
            var odds = stripes.Odds.Slice(code * usage.Length, usage.Length);
            var (k, lanes) = (0, Vector<float>.Zero);
            for (; k <= usage.Length - Vector<float>.Count && counts[code] > 0; k += Vector<float>.Count)
                lanes += Vector.Create(usage[k..]) * (Vector.Create(odds[k..]) - Vector<float>.One);
            double excess = Vector.Sum(lanes);
            for (; k < usage.Length && counts[code] > 0; k++)
                excess += usage[k] * (odds[k] - 1);
            total += counts[code] * Math.Log(Math.Max(1e-9, 1 + (excess / codes.Length)));
        }

        return total;
    }
}

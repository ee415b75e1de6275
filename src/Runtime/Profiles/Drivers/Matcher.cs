using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>Takes one sequence through the stages of a search: two filters, forward, domains (Eddy 2011).</summary>
internal static class Matcher
{
    private const int LongestSequence = 1_000_000;

    public static IReadOnlyList<Alignment> Align(ProfileModel model, in Letters sequence)
    {
        using var codes = Encode(model, sequence);
        var text = sequence.ToString();
        return PathTracer<double>.Trace(model, model.Kernel.Mode, LengthModel.ManyDomains(text.Length), codes.Span)
            .ConvertAll(domain => Describe(model, domain, text, 0, domain.LogOdds / Math.Log(2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ProfileMatch? Match(ProfileModel model, in Letters sequence, double maxPValue, bool filter)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(maxPValue, 0);
        using var codes = Encode(model, sequence);
        if (sequence.Length == 0 || (filter && !model.PassesFilters(codes.Span, maxPValue)))
            return null;

        using var edges = new Scratch<RowEdges>(sequence.Length + 1);
        var lengths = LengthModel.ManyDomains(sequence.Length);
        var logOdds = model.Stripes<float>(PathKind.All).Score(codes.Span, lengths, edges.Span);
        if (logOdds == double.NegativeInfinity
            || model.Statistics.PValue(LengthModel.Bits(logOdds, sequence.Length)) > maxPValue)
            return null;

        var match = Explain(model, sequence.ToString(), codes.Span, edges.Span, logOdds);
        return match.PValue <= maxPValue && match.Domains.Count > 0 ? match : null;
    }

    private static Scratch<byte> Encode(ProfileModel model, in Letters sequence)
    {
        if (sequence.Length > LongestSequence)
        {
            throw new ArgumentException(
                $"The sequence has {sequence.Length} letters; cut it into windows of at most {LongestSequence}.",
                nameof(sequence));
        }

        var codes = new Scratch<byte>(sequence.Length);
        model.Kernel.Coder.Encode(sequence, 0, codes.Span);
        return codes;
    }

    private static ProfileMatch Explain(
        ProfileModel model, string text, ReadOnlySpan<byte> codes, ReadOnlySpan<RowEdges> edges, double logOdds)
    {
        List<TracedDomain> Trace(LengthModel lengths, ReadOnlySpan<byte> letters) =>
            PathTracer<float>.Trace(model, model.Kernel.Mode, lengths, letters);

        var (length, isLocal) = (text.Length, model.Kernel.Mode == ProfileMode.Local);
        var (one, many) = (LengthModel.OneDomain(length), LengthModel.ManyDomains(length));
        var domains = new List<ProfileDomain>();
        var (null2, sound, soundLetters) = (0.0, default(EnvelopeScore), 0);
        foreach (var (start, end, isCrowded) in Envelopes.Find(model, codes, edges, logOdds))
        {
            var score = EnvelopeScore.Of(model, codes[start..end], one);
            null2 += (isCrowded ? EnvelopeScore.Of(model, codes[start..end], many) : score).Null2;
            if (score.LogOdds > score.Null2)
            {
                sound = new(sound.LogOdds + score.LogOdds, sound.Null2 + score.Null2);
                soundLetters += end - start;
            }

            if (isLocal && Trace(one, codes[start..end]) is [var path])
                domains.Add(Domain(model, score, start, end, path, text, start));
        }

        foreach (var path in isLocal ? [] : Trace(many, codes))
        {
            var score = EnvelopeScore.Of(model, codes[path.Start..path.End], one);
            domains.Add(Domain(model, score, path.Start, path.End, path, text, 0));
        }

        // A biased stretch elsewhere must not cost a sequence its sound domains.
        var (bits, bias) = Bits(new(logOdds, null2), length, length);
        if (soundLetters > 0 && Bits(sound, soundLetters, length) is var alone && alone.Bits > bits)
            (bits, bias) = alone;
        return new ProfileMatch(bits, bias, model.Statistics.PValue(bits), domains);
    }

    /// <summary>The score of a sequence, of which so many letters are scored and the rest are flanks.</summary>
    private static (double Bits, double Bias) Bits(EnvelopeScore score, int letters, int length)
    {
        var bias = EnvelopeScore.Bias(score.Null2);
        var flanks = (length - letters) * LengthModel.ManyDomains(length).Loop;
        return (LengthModel.Bits(score.LogOdds + flanks - bias, length), bias / Math.Log(2));
    }

    private static ProfileDomain Domain(
        ProfileModel model, EnvelopeScore score, int start, int end, TracedDomain path, string text, int offset)
    {
        var (bits, bias) = Bits(score, end - start, text.Length);
        return new(bits, bias, model.Statistics.PValue(bits), start, end, Describe(model, path, text, offset, bits));
    }

    private static Alignment Describe(ProfileModel model, TracedDomain path, string text, int offset, double bits)
    {
        var coder = model.Kernel.Coder;
        return path.ToAlignment(model.Consensus, text, offset, bits, (x, y) => coder.CodeOf(x) == coder.CodeOf(y));
    }
}

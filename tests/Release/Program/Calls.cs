using System.Globalization;

namespace BioGen.Tests.Release;

/// <summary>A program written against release 0.1, which calls every kernel of its models.</summary>
public static class Calls
{
    /// <summary>A line for each call: its name, and its results between blanks.</summary>
    public static IEnumerable<string> Run(string gene)
    {
        var (query, target) = (gene[40..142] + gene[272..330], gene[..400].Replace("CCT", "CT").Replace("GGC", "GNC"));
        IAligner[] aligners =
            [
                Edits.Default,
                Overlaps.Default,
                Whole.Default,
                Parts.Default,
                Reads.Default,
                LongGaps.Default,
                InFrame.Default,
            ];
        foreach (var aligner in aligners)
        {
            string[] targets = [.. Enumerable.Range(0, 40).Select(index => gene.Substring(5 * index, 90 + index))];
            var scores = new double[targets.Length];
            aligner.Score(query, aligner.Prepare(targets), scores);
            var (best, related) =
                (aligner.Align(query, target), aligner.Align(gene[..700], gene[..700].Replace("TTAG", "TAG")));
            yield return Line(
                aligner,
                "Score",
                aligner.Score(query, target),
                aligner.Score(query, target, new() { Band = new(300) }));
            yield return Line(aligner, "Align", best.Score, best.TargetStart, best.Cigar, related.Score, related.Cigar);
            yield return Line(aligner, "Targets", [.. scores]);
        }

        yield return Line(
            Parts.Default,
            "Suboptimal",
            [.. Parts.Default.AlignSuboptimal(query, target, 40).Take(3).Select(hit => hit.Cigar)]);
        yield return Line(
            Chain.Default, "LogProbability", Chain.Default.LogProbability(gene), Chain.Default.LogProbability(target));
        foreach (var model in new IHiddenMarkovModel[]
        {
            TwoStates.Default,
            WithSilence.Default,
            Dense.Default,
            Banded.Default,
        })
        {
            var (path, posterior) = (new int[gene.Length], new double[target.Length * model.States.Count]);
            var trained = model.BaumWelch([new(gene), new(target)], new() { MaxIterations = 2 });
            yield return Line(
                model, "Viterbi", model.Viterbi(gene, path), path.Select((state, at) => state * at).Sum());
            yield return Line(
                model,
                "Sums",
                model.Forward(gene),
                model.Backward(target),
                model.Posterior(target, posterior),
                posterior[100]);
            yield return Line(model, "BaumWelch", [.. trained.LogLikelihoods]);
        }

        var pairs = Pairs.Default;
        yield return Line(
            pairs,
            "Align",
            pairs.Viterbi(query, target).Score,
            pairs.Forward(query, target),
            pairs.MaximumExpectedAccuracy(query, target).Score);
        foreach (var box in new IWeightMatrix[] { Box.Default, AnyBox.Default.WithSites(["CACGTG", "CATGTG"]) })
            yield return Line(
                box, "Scan", [box.ScoreBits("TATAAT"), .. box.Scan(gene, minBits: 6).Select(hit => hit.Start)]);
        yield return Line(
            Family.Default,
            "Align",
            Family.Default.ViterbiBits(gene),
            Family.Default.ForwardBits(gene),
            Family.Default.Align(gene)[0].Cigar);
    }

    private static string Line(object model, string call, params object[] results) =>
        $"{model.GetType().Name}.{call} {string.Join(' ', results.Select(result => Convert.ToString(result, CultureInfo.InvariantCulture)))}";
}

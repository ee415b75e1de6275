namespace BioGen.Toolkit.Search.Methods;

/// <summary>Scores every target with the one-against-many kernel.</summary>
internal sealed class ExactScanner(SearchModel model, Strand[] strands) : IScanner
{
    public IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets)
    {
        var prepared = model.Aligner.Prepare(targets.Select(target => target.Memory));
        var (scores, found) = (new double[targets.Count], new List<Candidate>());
        foreach (var strand in strands)
        {
            model.Aligner.Screen(strand.Letters, prepared, strand.LeastScore, scores, model.AlignmentOptions);
            for (var index = 0; index < scores.Length; index++)
            {
                if (scores[index] >= strand.LeastScore)
                    found.Add(ToCandidate(strand, targets[index], scores[index]));
            }
        }

        return found;
    }

    private Candidate ToCandidate(
        Strand strand, Target target, double score) => new(strand, target, score, () => model.Options.MaxAlignments > 1
        ? model.Aligner.AlignSuboptimal(strand.Letters, target.Letters, strand.LeastScore, model.AlignmentOptions)
            .Take(model.Options.MaxAlignments.Value)
        : [model.Aligner.Align(strand.Letters, target.Letters, model.AlignmentOptions)]);
}

using BioGen.Toolkit.Models;
using BioGen.Toolkit.Motifs;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// PHI-BLAST (Zhang and others 1998): each match of the pattern in a strand is aligned with each in a target, and
/// extended.
/// </summary>
internal sealed class PatternScanner(SearchModel model, Strand[] strands, SequencePattern pattern) : IScanner
{
    private const double XDropBits = 25;

    private readonly IAligner _global = Aligners.Create(AlignmentMode.Global, model.Aligner.Matrix, model.Aligner.Gap);
    private readonly IReadOnlyList<(int Start, int End)>[] _matches = Array.ConvertAll(
        strands, strand => pattern.Find(strand.Letters));

    public IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets) => targets.SelectMany(target =>
    {
        var inTarget = pattern.Find(target.Letters);
        return strands.Zip(_matches, (strand, inQuery) =>
            SearchModel.Best(strand, target, inQuery.SelectMany(
                _ => inTarget, (first, second) => AlignThrough(strand.Letters, first, target.Letters, second))));
    }).OfType<Candidate>();

    private Alignment AlignThrough(
        ReadOnlySpan<byte> query,
        (int Start, int End) inQuery,
        ReadOnlySpan<byte> target,
        (int Start, int End) inTarget)
    {
        var (aligner, xDrop) = (model.Aligner, model.ScoreOf(XDropBits));
        Alignment[] parts =
        [
            aligner.Extend(
                query[..inQuery.Start],
                target[..inTarget.Start],
                new Seed(inQuery.Start, inTarget.Start, 0),
                xDrop,
                model.AlignmentOptions),
            _global.Align(query[inQuery.Start..inQuery.End], target[inTarget.Start..inTarget.End]),
            aligner.Extend(query[inQuery.End..], target[inTarget.End..], default, xDrop, model.AlignmentOptions),
        ];
        var score = aligner.ScoreAligned(
            string.Concat(parts.Select(part => part.AlignedQuery)),
            string.Concat(parts.Select(part => part.AlignedTarget)));
        return new Alignment(
            query,
            target,
            score,
            parts[0].QueryStart,
            parts[0].TargetStart,
            new Cigar([.. parts.SelectMany(part => part.Cigar)]));
    }
}

using BioGen.Kernels;
using BioGen.Toolkit.Profiles;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// Scores targets with position-specific matrices: those in which BLAST's words find a promising segment, or all of
/// them if no words are given.
/// </summary>
internal sealed class PositionScanner(
    ILocalAligner aligner, SearchOptions options, WordModel? words, Strand[] strands) : IScanner
{
    private readonly PositionAligner?[] _aligners = Array.ConvertAll(
        strands, strand => strand.Letters.Length > 0 ? CreateAligner(aligner, strand.Positions!) : null);

    private readonly SegmentSearch? _segments =
        words is null ? null : new(new WordIndex(words, strands), options.CancellationToken);

    /// <summary>Letters other than the 20 amino acids keep the scores of the substitution matrix.</summary>
    public static PositionAligner CreateAligner(ILocalAligner aligner, PositionMatrix matrix)
    {
        var (letters, scores) = (aligner.Matrix.Alphabet, matrix.Scores);
        int Score(int position, char letter) =>
            Alphabets.Protein.IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal) is >= 0 and var index
                ? scores[(position * Alphabets.Protein.Length) + index]
                : (int)Math.Round(aligner.Matrix[matrix.Query[position], letter]);

        int[] table = [.. matrix.Query.SelectMany((_, position) => letters.Select(letter => Score(position, letter)))];
        return StockProfiles.ProteinProfile.Default.CreateAligner(
            matrix.Query, aligner.Matrix, table, aligner.Gap.Pieces[0]);
    }

    public IEnumerable<Candidate> Scan(IReadOnlyList<Target> targets)
    {
        var pairs = _segments?.Run(targets).Select(found => (found.Strand, found.Target))
            ?? Enumerable.Range(0, strands.Length).SelectMany(_ => targets, (strand, target) => (strand, target));
        foreach (var (number, target) in pairs)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (_aligners[number] is { } positions
                && positions.Score(target.Letters) is var score && score >= strands[number].LeastScore)
                yield return ToCandidate(positions, strands[number], target, score);
        }
    }

    private Candidate ToCandidate(PositionAligner positions, Strand strand, Target target, double score) =>
        new(strand, target, score, () => Align(positions, target, strand.LeastScore));

    /// <summary>The best alignment, and then the best in what each leaves of the target on either side.</summary>
    private List<Alignment> Align(PositionAligner positions, Target target, double leastScore)
    {
        var isOneEnough = (options.MaxAlignments ?? (options.Method == SearchMethod.Blast ? int.MaxValue : 1)) == 1;
        var (alignments, stretches) = (new List<Alignment>(), new Stack<(int Start, int End)>());
        for (stretches.Push((0, target.Letters.Length)); stretches.TryPop(out var stretch);)
        {
            if (positions.Align(target.Letters, stretch.Start, stretch.End) is not { } best)
                continue;

            alignments.Add(best);
            foreach (var (start, end) in new[] { (stretch.Start, best.TargetStart), (best.TargetEnd, stretch.End) })
            {
                if (!isOneEnough && positions.Score(target.Letters[start..end]) >= leastScore)
                    stretches.Push((start, end));
            }
        }

        return alignments;
    }
}

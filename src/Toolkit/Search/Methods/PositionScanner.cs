using BioGen.Kernels;
using BioGen.Toolkit.Profiles;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>
/// Scores targets with position-specific matrices: all without gaps, and the promising ones with them.
/// </summary>
internal sealed class PositionScanner(
    ILocalAligner aligner, SearchOptions options, Strand[] strands) : IScanner
{
    /// <summary>A target is promising if chance would give it fewer such ungapped matches than this.</summary>
    private const double PassingEValue = 0.05;

    /// <summary>The ungapped K of protein matrices, near enough.</summary>
    private const double UngappedK = 0.134;

    private readonly (Strand Strand, double Lambda, PositionAligner Aligner)[] _queries =
    [
        .. strands.Where(strand => strand.Letters.Length > 0)
            .Select(strand => (strand, strand.Positions!.Lambda, CreateAligner(aligner, strand.Positions))),
    ];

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
        var found = new List<Candidate>();
        foreach (var (strand, lambda, positions) in _queries)
        {
            foreach (var target in targets)
            {
                options.CancellationToken.ThrowIfCancellationRequested();
                var chances = UngappedK * strand.Letters.Length * target.Letters.Length / PassingEValue;
                var least = Math.Min(Math.Min(Math.Log(chances) / lambda, strand.LeastScore), byte.MaxValue);
                if (options.Method != SearchMethod.Exact && positions.UngappedScore(target.Letters) < least)
                    continue;
                if (positions.Score(target.Letters) is var score && score >= strand.LeastScore)
                    found.Add(ToCandidate(positions, strand, target, score));
            }
        }

        return found;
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

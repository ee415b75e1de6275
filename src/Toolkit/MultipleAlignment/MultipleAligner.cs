using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.MultipleAlignment.Progressive;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>Aligns many sequences under one matrix and gap.</summary>
/// <remarks>
/// Gaps in the input are dropped; order, names and case are kept; no column is all gaps. A letter that the matrix does
/// not know throws an <see cref="InvalidSymbolException"/> that names the record.
/// </remarks>
/// <param name="matrix">Scores or distances.</param>
/// <param name="gap">The cost of gaps.</param>
/// <example>
/// <code>
/// var aligner = new MultipleAligner(Blosum62.Default, GapModel.Affine(11, 1));
/// Msa family = aligner.Progressive([.. SequenceReader.ReadFile("globins.fa")]);
/// </code>
/// </example>
public sealed class MultipleAligner(SubstitutionMatrix matrix, GapModel gap)
{
    /// <summary>The global aligner with these numbers, for scoring the results.</summary>
    public IAligner Pairwise => field ??= Aligners.Create(AlignmentMode.Global, matrix, gap);

    /// <summary>The number of threads, which does not change the result; by default, all cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Profile against profile along a guide tree, steered by the consistency of pair probabilities.</summary>
    /// <remarks>For n sequences of L letters it takes O(n · L² + n² · L) time, in vector lanes.</remarks>
    /// <param name="sequences">The sequences.</param>
    /// <param name="guide">A tree whose leaves are their names; by default, one is built by UPGMA.</param>
    public Msa Progressive(IReadOnlyList<SequenceRecord> sequences, Tree? guide = null)
    {
        var letters = PairScores.Checked(sequences, matrix);
        var given = guide is null ? null : new GuideTree(guide, [.. sequences.Select(sequence => sequence.Name)]);
        return Named(sequences, Progress(letters, given));
    }

    /// <summary>
    /// An alignment with the best sum of pairs, under a linear gap, by A* search with the pairs' optima as its bound.
    /// </summary>
    /// <exception cref="ArgumentException">The gap is not linear.</exception>
    /// <exception cref="TooLargeException">
    /// There are more than 10 sequences, or the search does not fit its limits.
    /// </exception>
    public Msa Exact(IReadOnlyList<SequenceRecord> sequences)
    {
        var lattice = new Lattice(PairScores.Checked(sequences, matrix), Pairwise);
        var search = new ExactSearch(lattice, Pairwise);
        return Named(sequences, search.Run(Progressive(sequences).SumOfPairs(Pairwise)));
    }

    /// <summary>
    /// Gusfield's centre star. For metric costs and a linear gap, its sum of pairs is at most 2 − 2/n times the
    /// optimum.
    /// </summary>
    /// <returns>
    /// The alignment, and the index of the sequence that is closest to all others and is optimally aligned with each.
    /// </returns>
    public (Msa Alignment, int Centre) CentreStar(IReadOnlyList<SequenceRecord> sequences)
    {
        var (rows, centre) = Star.Align(PairScores.Checked(sequences, matrix), Pairwise, Threads);
        return (Named(sequences, rows), centre);
    }

    /// <summary>
    /// The block of one substring from each sequence with the best sum of pairs that is found; it may be empty.
    /// </summary>
    /// <remarks>It is exact for two sequences, and under a linear gap for a few short ones.</remarks>
    /// <returns>The block, and where each row starts in its sequence, from 0.</returns>
    /// <exception cref="ArgumentException">The matrix holds distances.</exception>
    public (Msa Alignment, IReadOnlyList<int> Starts) Local(IReadOnlyList<SequenceRecord> sequences)
    {
        var search = new BlockSearch(Aligners.Create(AlignmentMode.Local, matrix, gap), Threads);
        var (rows, starts) = search.Find(PairScores.Checked(sequences, matrix), letters => Progress(letters, null));
        return (Named(sequences, rows), starts);
    }

    private static Msa Named(IReadOnlyList<SequenceRecord> sequences, string[] rows) =>
        new(sequences.Select(sequence => sequence.Name), rows, sequences.Select(sequence => sequence.Description));

    private string[] Progress(byte[][] letters, GuideTree? guide) => letters switch
    {
        [var only] => [Encoding.ASCII.GetString(only)],
        [var query, var target] when Pairwise.Align(query, target) is var pair =>
            [pair.AlignedQuery, pair.AlignedTarget],
        _ => ProgressiveAligner.Align(letters, matrix, gap, guide, Threads),
    };
}

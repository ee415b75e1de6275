using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>What a multiple alignment scores under a pairwise model.</summary>
public static class MsaScores
{
    /// <summary>
    /// The sum of the scores of all induced pairs, with the upper row as the query. Gaps at the ends count too.
    /// </summary>
    public static double SumOfPairs(this Msa alignment, IAligner aligner) =>
        Enumerable.Range(0, alignment.Count)
            .Sum(i => Enumerable.Range(0, i).Sum(j => aligner.ScoreAligned(alignment.Rows[j], alignment.Rows[i])));

    /// <summary>
    /// The sum over a tree's branches of the score of the pair that each induces, with the parent as the query.
    /// </summary>
    /// <remarks>
    /// An inner node that bears a row's name has that row. Others get the best letter or gap in each column, by
    /// Sankoff's method; that is optimal for linear gaps, and for other gaps a score that can be reached.
    /// </remarks>
    /// <exception cref="ArgumentException">The tree's names are not those of the rows.</exception>
    public static double ScoreAlong(this Msa alignment, Tree tree, IAligner aligner)
    {
        var (flat, matrix) = (new FlatTree(tree), aligner.Matrix);
        var taxa = flat.Match(alignment.Names, matchesInnerNodes: true);
        var letters =
            string.Concat(alignment.Rows.SelectMany(row => row).Concat(matrix.Alphabet).Append(Msa.Gap).Distinct());
        if (letters.Length > 64)
            throw new ArgumentException("Ancestors can be found for at most 63 different letters.", nameof(aligner));

        double Cost(char from, char to) => from == Msa.Gap || to == Msa.Gap
            ? (from == to ? 0 : aligner.Gap.CostOf(1))
            : matrix.IsDistance ? matrix[from, to] : -matrix[from, to];
        var costs = letters.Select(from => letters.Select(to => Cost(from, to)).ToArray()).ToArray();
        var rows = Array.ConvertAll(taxa, _ => new char[alignment.Length]);
        for (var column = 0; column < alignment.Length; column++)
        {
            var possible = Array.ConvertAll(
                taxa, taxon => taxon < 0 ? ulong.MaxValue : 1UL << letters.IndexOf(alignment.Rows[taxon][column]));
            foreach (var (node, state) in Ancestors.Sankoff(flat, possible, costs).Index())
                rows[node][column] = letters[state];
        }

        return Enumerable.Range(1, flat.Count - 1)
            .Sum(node => aligner.ScoreAligned(rows[flat.Parents[node]], rows[node]));
    }
}

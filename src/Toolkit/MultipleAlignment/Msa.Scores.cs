using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment;

public sealed partial class Msa
{
    /// <summary>
    /// The sum of the scores of all induced pairs, with the upper row as the query. Gaps at the ends count too.
    /// </summary>
    public double SumOfPairs(IAligner aligner) =>
        Enumerable.Range(0, Count).Sum(i => Enumerable.Range(0, i).Sum(j => aligner.ScoreAligned(Rows[j], Rows[i])));

    /// <summary>
    /// The sum over a tree's branches of the score of the pair that each induces, with the parent as the query.
    /// </summary>
    /// <remarks>
    /// An inner node that bears a row's name has that row. Others get the best letter or gap in each column, by
    /// Sankoff's method; that is optimal for linear gaps, and for other gaps a score that can be reached.
    /// </remarks>
    /// <exception cref="ArgumentException">The tree's names are not those of the rows.</exception>
    public double ScoreAlong(Tree tree, IAligner aligner)
    {
        var (flat, matrix) = (new FlatTree(tree), aligner.Matrix);
        var taxa = flat.Match(Names, matchesInnerNodes: true);
        var letters = string.Concat(Rows.SelectMany(row => row).Concat(matrix.Alphabet).Append(Gap).Distinct());
        if (letters.Length > 64)
            throw new ArgumentException("Ancestors can be found for at most 63 different letters.", nameof(aligner));

        double Cost(char from, char to) => from == Gap || to == Gap
            ? (from == to ? 0 : aligner.Gap.CostOf(1))
            : matrix.IsDistance ? matrix[from, to] : -matrix[from, to];
        var costs = letters.Select(from => letters.Select(to => Cost(from, to)).ToArray()).ToArray();
        var rows = Array.ConvertAll(taxa, _ => new char[Length]);
        for (var column = 0; column < Length; column++)
        {
            var possible = Array.ConvertAll(
                taxa, taxon => taxon < 0 ? ulong.MaxValue : 1UL << letters.IndexOf(Rows[taxon][column]));
            foreach (var (node, state) in Ancestors.Sankoff(flat, possible, costs).Index())
                rows[node][column] = letters[state];
        }

        return Enumerable.Range(1, flat.Count - 1)
            .Sum(node => aligner.ScoreAligned(rows[flat.Parents[node]], rows[node]));
    }

    /// <summary>
    /// Each column's commonest letter in upper case, the first in the alphabet among equals; a gap where gaps are
    /// commoner.
    /// </summary>
    public string Consensus() => string.Concat(Enumerable.Range(0, Length).Select(column =>
        Commonest(column) is var (letter, count) && count >= Rows.Count(row => row[column] == Gap) ? letter : Gap));

    /// <summary>For each column, the share of all rows that have its commonest letter.</summary>
    public double[] Conservation() =>
        [.. Enumerable.Range(0, Length).Select(column => (double)Commonest(column).Count / Count)];

    private (char Letter, int Count) Commonest(int column)
    {
        var counts = new int[128];
        foreach (var row in Rows)
            counts[char.ToUpperInvariant(row[column])]++;
        counts[Gap] = 0;
        return ((char)Array.IndexOf(counts, counts.Max()), counts.Max());
    }
}

using BioGen.Pairwise.Columns;
using BioGen.Pairwise.Tiles;

namespace BioGen.Pairwise;

/// <summary>A local table that heeds the barred pairs of its search.</summary>
internal interface ISuboptimalTable : IDisposable
{
    /// <summary>The best alignment left, or null. Its pairs are barred before the next call.</summary>
    Alignment? Next();
}

/// <summary>
/// Local alignments, best first, of which no two share an aligned pair (Waterman and Eggert 1987). Each is the best
/// Smith–Waterman alignment with s(i, j) = −∞ for the pairs of those before it.
/// </summary>
internal sealed class SuboptimalSearch(OwnedPair letters, bool isSelfComparison)
{
    public AlignerModel Model => letters.Model;

    public EncodedPair Pair => letters.Encoded;

    public BarredPairs Barred { get; } = new(isSelfComparison);

    public static IEnumerable<Alignment> Run(OwnedPair letters, bool isSelfComparison, double minScore)
    {
        if (double.IsNaN(minScore))
            throw new ArgumentException("The least score is not a number.", nameof(minScore));
        if (letters.Options.Band is not null)
            throw new ArgumentException("Suboptimal alignments take no band.");
        return letters.Query.Length == 0 || letters.Target.Length == 0
            ? []
            : Enumerate(letters, isSelfComparison, minScore);
    }

    public Alignment ToAlignment(in Traceback path) => path.ToAlignment<char>(Model, letters.Query, letters.Target);

    private static IEnumerable<Alignment> Enumerate(OwnedPair letters, bool isSelfComparison, double minScore)
    {
        var search = new SuboptimalSearch(letters, isSelfComparison);
        using ISuboptimalTable table = letters.Model.HasPieces
            ? new SuboptimalTiles(search)
            : new SuboptimalColumns(search);
        while (table.Next() is { } next && next.Score >= minScore)
        {
            yield return next;
            foreach (var (row, column) in BarredPairs.PairsOf(next))
                search.Barred.Add(row, column);
        }
    }
}

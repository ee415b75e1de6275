using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Formats;

/// <summary>A sequence that queries are aligned to, without its letters.</summary>
/// <param name="Index">Its place among the targets, which tells repeated names apart.</param>
/// <param name="Name">Its name.</param>
/// <param name="Length">Its number of letters.</param>
public readonly record struct Reference(int Index, string Name, int Length);

/// <summary>An alignment of a query with one of its targets.</summary>
/// <param name="Target">The target.</param>
/// <param name="Alignment">The alignment of the query, or of its reverse complement.</param>
/// <param name="IsReverse">Whether it is of the reverse complement.</param>
public sealed record PairwiseHit(Reference Target, Alignment Alignment, bool IsReverse = false)
{
    internal char Strand => IsReverse ? '-' : '+';

    internal int Matches => Alignment.Cigar.ColumnsOf(CigarOperation.Match);

    /// <summary>Whether any letter stands against a letter, without which SAM and PAF have nothing to place.</summary>
    internal bool HasPairs => Matches + Alignment.Cigar.ColumnsOf(CigarOperation.Mismatch) > 0;

    /// <summary>The columns as SAM and PAF count them. In a protein every letter matches itself.</summary>
    internal Cigar ColumnsFor(SequenceRecord query) =>
        Nucleotides.AreAll(query.Letters.Span) ? SamColumns.Of(Alignment) : Alignment.Cigar;

    /// <summary>The tags that SAM and PAF share. AS must be whole, so ZS keeps a score that is not.</summary>
    internal string TagsFor(Cigar columns) => FormattableString.Invariant(
        $"NM:i:{Alignment.Length - columns.ColumnsOf(CigarOperation.Match)}\tAS:i:{(int)Math.Round(Alignment.Score)}")
        + (Alignment.Score == (int)Alignment.Score ? "" : $"\tZS:f:{Fields.Score(Alignment.Score)}");

    /// <summary>The aligned part on the query's forward strand.</summary>
    internal (int Start, int End) QueryRange(int queryLength) =>
        IsReverse
            ? (queryLength - Alignment.QueryEnd, queryLength - Alignment.QueryStart)
            : (Alignment.QueryStart, Alignment.QueryEnd);
}

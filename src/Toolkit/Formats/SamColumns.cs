using System.Buffers;

namespace BioGen.Toolkit.Formats;

/// <summary>The columns of an alignment of nucleotides as SAM's readers count them.</summary>
internal static class SamColumns
{
    private static readonly SearchValues<char> Unambiguous = SearchValues.Create("ACGTUacgtu-");

    /// <summary>In SAM only A, C, G and T can match: an ambiguity code does not even match itself.</summary>
    public static Cigar Of(Alignment alignment)
    {
        var query = alignment.AlignedQuery;
        if (!query.AsSpan().ContainsAnyExcept(Unambiguous))
            return alignment.Cigar;

        var columns = alignment.Cigar.SelectMany(run => Enumerable.Repeat(run.Operation, run.Length));
        return new Cigar([.. columns.Select((operation, column) => new CigarElement(
            operation == CigarOperation.Match && !Unambiguous.Contains(query[column])
                ? CigarOperation.Mismatch
                : operation,
            1))]);
    }
}

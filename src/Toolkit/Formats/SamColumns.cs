namespace BioGen.Toolkit.Formats;

/// <summary>The columns of an alignment as SAM's readers count them.</summary>
internal static class SamColumns
{
    /// <summary>In SAM, N matches no base, not even another N.</summary>
    public static Cigar Of(Alignment alignment)
    {
        var query = alignment.AlignedQuery;
        if (!query.AsSpan().ContainsAny("NnXx"))
            return alignment.Cigar;

        var columns = alignment.Cigar.SelectMany(run => Enumerable.Repeat(run.Operation, run.Length));
        return new Cigar([.. columns.Select((operation, column) => new CigarElement(
            operation == CigarOperation.Match && query[column] is 'N' or 'n' or 'X' or 'x'
                ? CigarOperation.Mismatch
                : operation,
            1))]);
    }
}

using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>Writes alignments as PAF, with their CIGAR in the <c>cg</c> tag.</summary>
/// <param name="output">Where to write.</param>
public sealed class PafWriter(TextWriter output)
{
    /// <summary>Writes one alignment, unless it pairs no letters.</summary>
    public void Write(SequenceRecord query, PairwiseHit hit)
    {
        if (!hit.HasPairs)
            return;

        var (target, alignment, _) = hit;
        var (start, end) = hit.QueryRange(query.Length);
        var columns = hit.ColumnsFor(query);
        output.Write(string.Create(
            CultureInfo.InvariantCulture,
            $"{Fields.Name(query.Name)}\t{query.Length}\t{start}\t{end}\t{hit.Strand}\t"
            + $"{Fields.Name(target.Name)}\t{target.Length}\t{alignment.TargetStart}\t{alignment.TargetEnd}\t"
            + $"{columns.ColumnsOf(CigarOperation.Match)}\t{alignment.Length}\t255\t"
            + $"{hit.TagsFor(columns)}\tcg:Z:{columns}\n"));
    }
}

using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Splicing;

/// <summary>Writes spliced alignments as BED with a block for each exon. Only a protein's gene is thick.</summary>
internal sealed class Bed12Writer(TextWriter output, IEnumerable<Reference> genome)
{
    private const int MaxScore = 1000;

    private readonly string[] _names = [.. UniqueNames.Of(genome.Select(record => Fields.Name(record.Name)))];

    /// <summary>The score is the thousandths of the query that are aligned.</summary>
    public void Write(SequenceRecord query, SplicedAlignment gene)
    {
        var exons = gene.Exons.OrderBy(exon => exon.Start).ToList();
        var share = (long)MaxScore * (gene.QueryRange.End - gene.QueryRange.Start) / query.Length;
        output.Write(string.Create(
            CultureInfo.InvariantCulture,
            $"{_names[gene.Target.Index]}\t{gene.Start}\t{gene.End}\t{Fields.Name(query.Name)}\t{share}\t{gene.Strand}\t"
            + $"{gene.Start}\t{(gene.IsProtein ? gene.End : gene.Start)}\t0\t{exons.Count}\t"
            + $"{string.Join(',', exons.Select(exon => exon.End - exon.Start))}\t"
            + $"{string.Join(',', exons.Select(exon => exon.Start - gene.Start))}\n"));
    }
}

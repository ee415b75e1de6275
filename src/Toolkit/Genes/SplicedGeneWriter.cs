using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Genes;

/// <summary>Writes genes with introns as GFF3: a gene, its mRNA, and a CDS line for each exon.</summary>
internal sealed class SplicedGeneWriter(TextWriter output)
{
    private bool _hasBegun;
    private int _count;

    /// <summary>Each contig must have a name of its own. Returns each mRNA's ID.</summary>
    public string[] Write(SequenceRecord contig, IReadOnlyList<SplicedGene> genes)
    {
        var name = GffWriter.BeginContig(output, contig, isFirst: !_hasBegun);
        _hasBegun = true;
        return [.. genes.Select(gene => Write(name, gene))];
    }

    private string Write(string contig, SplicedGene gene)
    {
        var (id, strand) = ($"gene{++_count}", gene.IsReverse ? '-' : '+');
        var (isLeftWhole, isRightWhole) = gene.IsReverse
            ? (gene.HasStopCodon, gene.HasStartCodon)
            : (gene.HasStartCodon, gene.HasStopCodon);
        void Line(string type, int start, int end, double? posterior, int? phase, string attributes)
        {
            var partial = GffWriter.Partial(
                start, end, isLeftWhole || start > gene.Start, isRightWhole || end < gene.End);
            var score = posterior is { } known ? Fields.Number(known, 3) : ".";
            output.Write(string.Create(
                CultureInfo.InvariantCulture,
                $"{contig}\tBioGen\t{type}\t{start + 1}\t{end}\t{score}\t{strand}\t{(object?)phase ?? "."}\t"));
            output.Write($"{attributes}{partial}\n");
        }

        Line("gene", gene.Start, gene.End, null, null, $"ID={id}");
        Line("mRNA", gene.Start, gene.End, null, null, $"ID={id}.t1;Parent={id}");
        foreach (var (exon, phase) in gene.Exons.Zip(gene.Phases()))
            Line("CDS", exon.Start, exon.End, exon.Posterior, phase, $"ID={id}.cds;Parent={id}.t1");
        return $"{id}.t1";
    }
}

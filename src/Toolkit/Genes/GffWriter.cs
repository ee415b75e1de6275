using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Genes;

/// <summary>Writes genes as GFF3, numbered through all contigs. Partial ones are marked as NCBI marks them.</summary>
internal sealed class GffWriter(TextWriter output, int code, bool areScored)
{
    private readonly HashSet<string> _contigs = [];
    private int _count;

    /// <summary>Returns each gene's ID.</summary>
    public string[] Write(SequenceRecord contig, IReadOnlyList<Gene> genes)
    {
        if (_contigs.Count == 0)
            output.Write("##gff-version 3\n");

        var name = Fields.GffName(contig.Name);
        if (_contigs.Add(name) && contig.Length > 0)
            output.Write(FormattableString.Invariant($"##sequence-region {name} 1 {contig.Length}\n"));
        return [.. genes.Select(gene => Write(name, gene))];
    }

    private string Write(string contig, Gene gene)
    {
        var (isLeftWhole, isRightWhole) = gene.IsReverse
            ? (gene.HasStopCodon, gene.HasStartCodon)
            : (gene.HasStartCodon, gene.HasStopCodon);
        var (id, start) = ($"{(areScored ? "gene" : "orf")}{++_count}", gene.Start + 1);
        var partial = (isLeftWhole && isRightWhole ? "" : ";partial=true")
            + (isLeftWhole ? "" : $";start_range=.,{start}")
            + (isRightWhole ? "" : $";end_range={gene.End},.");
        var (type, score) = areScored ? ("CDS", Fields.Number(gene.ScoreBits, 1)) : ("ORF", ".");
        var strand = gene.IsReverse ? '-' : '+';
        output.Write(string.Create(
            CultureInfo.InvariantCulture,
            $"{contig}\tBioGen\t{type}\t{start}\t{gene.End}\t{score}\t{strand}\t0\tID={id};transl_table={code}{partial}\n"));
        return id;
    }
}

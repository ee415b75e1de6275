using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Genes;

/// <summary>Writes genes as GFF3, numbered through all contigs. Partial ones are marked as NCBI marks them.</summary>
internal sealed class GffWriter(TextWriter output, int code, bool areScored)
{
    private bool _hasBegun;
    private int _count;

    /// <summary>Writes the directives before a contig's features, and returns its name as they give it.</summary>
    public static string BeginContig(TextWriter output, SequenceRecord contig, bool isFirst)
    {
        if (isFirst)
            output.Write("##gff-version 3\n");

        var name = Fields.GffName(contig.Name);
        if (contig.Length > 0)
            output.Write(FormattableString.Invariant($"##sequence-region {name} 1 {contig.Length}\n"));
        return name;
    }

    /// <summary>The attributes of a feature that goes on beyond one of its ends.</summary>
    public static string Partial(int start, int end, bool isLeftWhole, bool isRightWhole) =>
        (isLeftWhole && isRightWhole ? "" : ";partial=true")
        + (isLeftWhole ? "" : $";start_range=.,{start + 1}")
        + (isRightWhole ? "" : $";end_range={end},.");

    /// <summary>Each contig must have a name of its own. Returns each gene's ID.</summary>
    public string[] Write(SequenceRecord contig, IReadOnlyList<Gene> genes)
    {
        var name = BeginContig(output, contig, isFirst: !_hasBegun);
        _hasBegun = true;
        return [.. genes.Select(gene => Write(name, gene))];
    }

    private string Write(string contig, Gene gene)
    {
        var (isLeftWhole, isRightWhole) = gene.IsReverse
            ? (gene.HasStopCodon, gene.HasStartCodon)
            : (gene.HasStartCodon, gene.HasStopCodon);
        var (id, start) = ($"{(areScored ? "gene" : "orf")}{++_count}", gene.Start + 1);
        var partial = Partial(gene.Start, gene.End, isLeftWhole, isRightWhole);
        var (type, score) = areScored ? ("CDS", Fields.Number(gene.ScoreBits, 1)) : ("ORF", ".");
        var strand = gene.IsReverse ? '-' : '+';
        output.Write(string.Create(
            CultureInfo.InvariantCulture,
            $"{contig}\tBioGen\t{type}\t{start}\t{gene.End}\t{score}\t{strand}\t0\tID={id};transl_table={code}{partial}\n"));
        return id;
    }
}

using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Splicing;

namespace BioGen.Cli.Commands.Splicing;

internal enum SpliceFormat
{
    Gff3,
    Sam,
    Bed,
    Text,
}

/// <summary>Writes the gene of each query in one of the formats.</summary>
internal static class SpliceOutput
{
    /// <summary>Only SAM and the text view mention a query that has no gene.</summary>
    public static Action<SequenceRecord, SplicedAlignment?> Create(
        SpliceFormat format, TextWriter output, IReadOnlyList<Reference> genome, Action<string> warn)
    {
        if (format == SpliceFormat.Text)
            return (query, gene) => WriteText(output, query, gene);
        if (format == SpliceFormat.Sam)
        {
            var sam = new SamWriter(output, genome) { Warn = warn };
            return (query, gene) => sam.WriteLines(query, gene is null ? [] : [SplicedSam.Of(query, gene)]);
        }

        Action<SequenceRecord, SplicedAlignment> write = format == SpliceFormat.Bed
            ? new Bed12Writer(output, genome).Write
            : new SplicedGffWriter(output, genome).Write;
        return (query, gene) =>
        {
            if (gene is not null)
                write(query, gene);
        };
    }

    private static void WriteText(TextWriter output, SequenceRecord query, SplicedAlignment? gene)
    {
        output.WriteLine(
            $"# query   {query.Name} ({query.Length} letters{(gene is { IsAntisense: true } ? ", reverse complement" : "")})");
        if (gene is null)
        {
            output.WriteLine("# no gene\n");
            return;
        }

        output.WriteLine(
            $"# gene    {gene.Target.Name}:{gene.Start + 1}-{gene.End} {gene.Strand}, score {Fields.Score(gene.Score)}");
        foreach (var (index, exon) in gene.Exons.Index())
            output.WriteLine(
                $"# exon {index + 1,-2} {exon.Start + 1}-{exon.End}, query {exon.QueryStart + 1}-{exon.QueryEnd}");
        output.WriteLine($"\n{gene}\n");
    }
}

using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Splicing;

/// <summary>
/// Writes spliced alignments as GFF3 genes, with the query's part as the <c>Target</c> of each feature.
/// </summary>
internal sealed class SplicedGffWriter
{
    private readonly TextWriter _output;
    private readonly string[] _names;
    private readonly HashSet<int> _declared = [];
    private int _count;

    public SplicedGffWriter(TextWriter output, IEnumerable<Reference> genome)
    {
        (_output, _names) = (output, [.. UniqueNames.Of(genome.Select(record => Fields.GffName(record.Name)))]);
        output.Write("##gff-version 3\n");
    }

    public void Write(SequenceRecord query, SplicedAlignment gene)
    {
        var record = _names[gene.Target.Index];
        if (_declared.Add(gene.Target.Index))
            _output.Write(FormattableString.Invariant($"##sequence-region {record} 1 {gene.Target.Length}\n"));

        var (number, name) = (++_count, Fields.GffName(query.Name));
        var (queryStart, queryEnd) = gene.QueryRange;
        var whole = new AlignedExon(gene.Start, gene.End, queryStart, queryEnd);
        var frameshifts = gene.Frameshifts > 0 ? $";frameshifts={gene.Frameshifts}" : "";
        Feature("gene", whole, Fields.Score(gene.Score), ".", $"ID=gene{number};Name={name}");
        Feature(
            "mRNA",
            whole,
            Fields.Score(gene.Score),
            ".",
            $"ID=mRNA{number};Parent=gene{number};Name={name}{Target(whole)}{frameshifts}");
        foreach (var exon in gene.Exons.OrderBy(exon => exon.Start))
            Feature("exon", exon, ".", ".", $"Parent=mRNA{number}{Target(exon)}");
        foreach (var (part, phase) in Phases(gene.CodingParts).OrderBy(each => each.Part.Start))
            Feature("CDS", part, ".", $"{phase}", $"ID=cds{number};Parent=mRNA{number}");
        _output.Write("###\n");

        // An exon may hold no letter of a protein: a stop codon, or the lesser part of a split one.
        string Target(AlignedExon part) => part.QueryEnd > part.QueryStart
            ? $";Target={name} {part.QueryStart + 1} {part.QueryEnd} {(gene.IsAntisense ? '-' : '+')}"
            : "";

        void Feature(string type, AlignedExon part, string score, string phase, string attributes) => _output.Write(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{record}\tBioGen\t{type}\t{part.Start + 1}\t{part.End}\t{score}\t{gene.Strand}\t{phase}\t{attributes}\n"));
    }

    /// <summary>The phase is the number of bases before a part's first whole codon.</summary>
    private static IEnumerable<(AlignedExon Part, int Phase)> Phases(IEnumerable<AlignedExon> parts)
    {
        var before = 0;
        foreach (var part in parts)
        {
            yield return (part, (3 - (before % 3)) % 3);
            before += part.End - part.Start;
        }
    }
}

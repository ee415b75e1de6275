using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Splicing;

namespace BioGen.Tests.Toolkit.Splicing;

public class SplicedAlignerTests
{
    internal static readonly string Gene = Read("HBB-gene.fasta");
    internal static readonly string MRna = Read("HBB-mRNA.fasta");
    private static readonly string Protein = Read("HBB_HUMAN.fasta");

    [Theory]
    [InlineData(false, false, 0)]
    [InlineData(false, true, 0)]
    [InlineData(true, false, 150_000)]
    [InlineData(true, true, 150_000)]
    public void A_transcript_finds_its_exons_whichever_way_it_and_its_gene_lie(
        bool isReverse, bool isAntisense, int flank)
    {
        // The genome goes on with As, which the tail must not claim.
        var (aligner, place) = Embed(Gene + new string('A', 40), isReverse, flank);
        var transcript = MRna + new string('A', 30);

        var gene = aligner.AlignTranscripts(
            [new("t", isAntisense ? Nucleotides.ReverseComplement(transcript) : transcript)])[0]!;

        Assert.Equal((isReverse, isAntisense, 1), (gene.IsReverse, gene.IsAntisense, gene.Target.Index));
        Assert.Equal(
            [place(0, 142), place(272, 495), place(1345, 1606)], gene.Exons.Select(exon => (exon.Start, exon.End)));
        Assert.Equal(isAntisense ? (514, 656) : (0, 142), (gene.Exons[0].QueryStart, gene.Exons[0].QueryEnd));
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 150_000)]
    public void A_protein_runs_from_its_start_codon_through_its_stop_codon(bool isReverse, int flank)
    {
        var (aligner, place) = Embed(Gene, isReverse, flank);

        var gene = aligner.AlignProteins([new("p", Protein + "*")])[0]!;

        Assert.Equal(
            [place(50, 142), place(272, 495), place(1345, 1474)],
            gene.CodingParts.Select(part => (part.Start, part.End)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void An_intron_is_found_in_each_phase(int phase)
    {
        var (coding, cut) = (MRna[50..494], 210 + phase);
        var aligner = new SplicedAligner([new("g", coding[..cut] + Gene[142..272] + coding[cut..])]);

        var exons = aligner.AlignProteins([new("p", Protein)])[0]!.Exons;

        Assert.Equal([(0, cut), (cut + 130, 574)], exons.Select(exon => (exon.Start, exon.End)));
    }

    [Fact]
    public void The_coding_parts_leave_a_frameshift_out()
    {
        var broken = Gene.Insert(402, "C");

        var gene = new SplicedAligner([new("g", broken)]).AlignProteins([new("p", Protein)])[0]!;

        Assert.Equal((1, 3, 4), (gene.Frameshifts, gene.Exons.Count, gene.CodingParts.Count));
        Assert.Equal(
            Protein + "*",
            GeneticCode.Standard.Translate(
                string.Concat(gene.CodingParts.Select(part => broken[part.Start..part.End]))));
    }

    [Fact]
    public void The_genetic_code_decides_what_a_codon_means()
    {
        SequenceRecord[] genome = [new("g", string.Concat(Enumerable.Repeat("TGATGGATATGC", 10)))];
        SequenceRecord[] protein = [new("p", string.Concat(Enumerable.Repeat("WWMC", 10)))];

        var gene = new SplicedAligner(genome, new() { Code = GeneticCode.FromId(2) }).AlignProteins(protein)[0]!;

        Assert.Equal(10 * (11 + 11 + 5 + 9), gene.Score);
        Assert.False(new SplicedAligner(genome).AlignProteins(protein)[0]?.Score > gene.Score / 2);
    }

    private static string Read(string file) =>
        SequenceReader.ReadFile(Path.Combine(Repository.Root, "samples", "Data", file)).Single().ToString();

    private static (SplicedAligner Aligner, Func<int, int, (int, int)> Place) Embed(
        string gene, bool isReverse, int flank)
    {
        var random = new Random(flank);
        string Bases() => new(random.GetItems(Alphabets.Dna.AsSpan(), flank));
        var record = Bases() + (isReverse ? Nucleotides.ReverseComplement(gene) : gene).ToLowerInvariant() + Bases();
        var end = flank + gene.Length;
        return (
            new SplicedAligner([new("other", Bases()), new("ours", record)]),
            (from, to) => isReverse ? (end - to, end - from) : (flank + from, flank + to));
    }
}

using System.Text;
using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Sequences;

namespace BioGen.Tests.Toolkit.Genome;

/// <summary>Genes with biased codons and consensus splice sites, on both strands of AT-rich DNA.</summary>
internal sealed class SimulatedGenome
{
    private static readonly string[] Codons =
        "GCC CTG AAG GAG GAC AAC TAC TTC CGC ATC GTG GGC ACC CAG TGG TGC TCC CCC TAT GAT".Split(' ');

    private readonly Random _random;

    public SimulatedGenome(int genes, int seed)
    {
        _random = new(seed);
        var letters = new StringBuilder(Noncoding(300));
        for (var count = 0; count < genes; count++)
        {
            var (text, exons) = Gene();
            var (isReverse, start) = (count % 2 == 1, letters.Length);
            var placed = exons.Select(exon => isReverse
                ? new CodingExon(start + text.Length - exon.End, start + text.Length - exon.Start)
                : new CodingExon(start + exon.Start, start + exon.End));
            Genes.Add(new([.. placed.OrderBy(exon => exon.Start)], isReverse));
            letters.Append(isReverse ? Nucleotides.ReverseComplement(text) : text).Append(Noncoding(600));
        }

        Letters = letters.ToString();
    }

    public string Letters { get; }

    public List<SplicedGene> Genes { get; } = [];

    public string Fasta => $">c\n{Letters}\n";

    public string Gff => string.Concat(Genes.SelectMany((gene, index) => gene.Exons.Select(exon =>
        $"c\t.\tCDS\t{exon.Start + 1}\t{exon.End}\t.\t{(gene.IsReverse ? '-' : '+')}\t.\tParent=t{index}\n")));

    private string Noncoding(int length) => new(_random.GetItems("AAATTTCCGG".AsSpan(), length));

    private (string Text, List<CodingExon> Exons) Gene()
    {
        var coding = $"ATG{string.Concat(_random.GetItems(Codons, _random.Next(120, 200)))}TAA";
        var (text, exons, count) = (new StringBuilder("CAAA"), new List<CodingExon>(), _random.Next(1, 5));
        for (int index = 1, done = 0; index <= count; index++)
        {
            var end = index == count ? coding.Length : (coding.Length * index / count) + _random.Next(-20, 20);
            exons.Add(new(text.Length, text.Length + end - done));
            text.Append(coding[done..end]);
            if (index < count)
                text.Append("GTAAGT").Append(Noncoding(_random.Next(8) == 0 ? 800 : _random.Next(35, 60)))
                    .Append("TTCTTTCCAG");
            done = end;
        }

        return (text.ToString(), exons);
    }
}

using System.Text;
using BioGen.Tests.Toolkit.Cli;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Genes.Eukaryotic;
using BioGen.Toolkit.Sequences;

namespace BioGen.Tests.Toolkit.Genome;

public class EukaryoteTests
{
    private static readonly SimulatedGenome Training = new(genes: 150, seed: 1);
    private static readonly SimulatedGenome Test = new(genes: 24, seed: 2);

    private static readonly EukaryoticGeneFinder Finder =
        EukaryoticGeneFinder.Train([new(new("c", Training.Letters), Training.Genes)]);

    [Fact]
    public void Unseen_genes_are_found_on_both_strands_with_high_posteriors()
    {
        var found = Finder.Find(Test.Letters);
        Assert.Equal((150, 0), (Finder.TrainingGenes, Finder.PassedOver.Count));
        Assert.InRange(Shapes(Test.Genes).Intersect(Shapes(found)).Count(), 22, 24);
        Assert.InRange(found.Count, 24, 25);
        Assert.InRange(found.SelectMany(gene => gene.Exons).Average(exon => exon.Posterior!.Value), 0.9, 1);
    }

    [Fact]
    public void Whatever_the_cut_a_gene_keeps_its_frame_and_has_no_stop_in_it()
    {
        var (random, partial) = (new Random(3), 0);
        for (var round = 0; round < 150; round++)
        {
            var letters = Encoding.ASCII.GetBytes(Test.Letters.Substring(random.Next(20_000), random.Next(900)));
            for (var mutations = round % 2 * letters.Length / 25; mutations > 0; mutations--)
                letters[random.Next(letters.Length)] = "TTAG"u8[random.Next(4)];
            foreach (var gene in Finder.Find(letters))
            {
                var bases = gene.Bases(letters);
                Assert.DoesNotContain('*', gene.Protein(letters));
                Assert.True(!gene.HasStartCodon || (bases is ['A', 'T', 'G', ..] && gene.Phase == 0));
                Assert.True(
                    !gene.HasStopCodon || GeneticCode.Standard.Translate(bases.AsSpan(gene.Phase)) is [.., '*']);
                partial += gene is { HasStartCodon: false, Phase: > 0 } ? 1 : 0;
            }
        }

        Assert.InRange(partial, 10, 150);
    }

    [Fact]
    public void No_path_has_a_stop_codon_across_an_intron()
    {
        const string Intron = "GTAAGTAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAACAG";
        foreach (var codon in new[] { "TAA", "TAG", "TGA", "TAC", "TGG", "CAA" })
        {
            for (var phase = 1; phase < 3; phase++)
            {
                var letters = $"ATGCCCCCC{codon[..phase]}{Intron}{codon[phase..]}CCCCCCTAA";
                var flank = new string('C', 20);
                Segment[] labels =
                [
                    new(0, 5, GeneHmm.Noncoding),
                    new(29, 29 + phase, GeneHmm.Coding),
                    new(38, 40, GeneHmm.Noncoding),
                    new(letters.Length + 35, letters.Length + 40, GeneHmm.Noncoding),
                ];
                var path = new GeneHmm.State[letters.Length + 40];
                GeneHmm.Default.Viterbi(flank + letters + flank, path, labels);
                var isSpliced = path[20] == GeneHmm.State.StartCodon && path[letters.Length
                    + 19] == GeneHmm.State.StopCodon;
                Assert.Equal(GeneticCode.Standard.Translate(codon) != "*", isSpliced);
            }
        }
    }

    [Fact]
    public void The_passes_agree_with_each_other_and_with_the_path()
    {
        var (model, letters) = (GeneHmm.Default, Test.Letters[..4000].Insert(1500, "NRN"));
        var path = new GeneHmm.State[letters.Length];
        Assert.Equal(model.Viterbi(letters, path), model.LogJoint(letters, path), 1e-7);
        Assert.Equal(model.Forward(letters), model.Backward(letters), 1e-7);

        // Viterbi goes from site to site, and ViterbiBest through every column.
        var trained = model.Estimate(
            Training.Genes.SelectMany(
                gene => new GeneExample(
                    Encoding.ASCII.GetBytes(Training.Letters), gene, gene.Start - 200, gene.End + 200).BothStrands()),
            new() { Pseudocount = 1 });
        Assert.Equal(trained.Viterbi(letters, path), trained.ViterbiBest(letters, 1)[0].LogJoint, 1e-7);
        Assert.Equal(trained.Viterbi(letters, path), trained.LogJoint(letters, path), 1e-7);
    }

    [Theory]
    [InlineData(6000)]
    [InlineData(700)]
    public void Windows_give_the_genes_of_the_whole(int length)
    {
        var search = Finder.Search(Encoding.ASCII.GetBytes(Test.Letters), ignoresMask: false, length);
        var joined = search.Join(search.Windows().Select(window => search.Decode(window.Start, window.End)));
        Assert.InRange(
            Shapes(Finder.Find(Test.Letters)).Intersect(Shapes(joined)).Count(), length > 1000 ? 24 : 16, 25);
        Assert.All(joined, gene => Assert.DoesNotContain('*', gene.Protein(Encoding.ASCII.GetBytes(Test.Letters))));
    }

    [Fact]
    public void Gaps_and_masked_repeats_hold_no_exon_but_may_lie_in_an_intron()
    {
        var gene = Test.Genes.First(
            gene => gene.Exons is [var first, var second, ..] && second.Start - first.End > 800);
        string Changed(int start, int end, Func<string, string> change) =>
            Test.Letters[..start] + change(Test.Letters[start..end]) + Test.Letters[end..];
        var gapped = Changed(gene.Exons[0].End + 100, gene.Exons[0].End + 500, part => new('N', part.Length));
        Assert.Contains(Shapes([gene])[0], Shapes(Finder.Find(gapped)));

        var masked = Changed(gene.Start - 100, gene.End + 100, part => part.ToLowerInvariant());
        Assert.DoesNotContain(Finder.Find(masked), other => other.Start < gene.End && gene.Start < other.End);
        Assert.Equal(Shapes(Finder.Find(Test.Letters)), Shapes(Finder.Find(masked, ignoresMask: true)));
        Assert.Equal(Shapes(Finder.Find(Test.Letters)), Shapes(Finder.Find(Test.Letters.ToLowerInvariant())));
        Assert.Empty(Finder.Find(new string('N', 3000)));
    }

    [Fact]
    public void Genes_that_do_not_fit_are_counted()
    {
        var letters = Training.Letters.ToCharArray();
        var forward = Training.Genes.FindAll(gene => gene is { IsReverse: false, Exons.Count: > 1 });
        letters[forward[0].Exons[0].End + 1] = 'C';
        "TGA".CopyTo(letters.AsSpan(forward[1].Start + 30));
        SplicedGene[] genes = [.. Training.Genes, forward[2], forward[3] with { HasStartCodon = false }];
        var finder = EukaryoticGeneFinder.Train([new(new("c", new string(letters)), genes)]);
        Assert.Equal(148, finder.TrainingGenes);
        Assert.Equal(
            " (passed over: 2 overlapping a longer one, 1 with a rare splice site, 1 with a stop codon in frame)",
            EukaryoticGeneFinder.Describe(finder.PassedOver));
    }

    [Fact]
    public void The_command_trains_saves_and_writes_genes_with_their_proteins()
    {
        using var box = new Sandbox().With("t.fa", Training.Fasta).With("t.gff", Training.Gff);
        box.With("c.fa", $"{Test.Fasta}>empty\n{Test.Fasta}");
        var first = box.Run(
            "genes ~/c.fa --eukaryote --train ~/t.fa --annotation ~/t.gff --save ~/m.json --proteins ~/p.fa --plot ~/g.svg");
        Assert.Matches("^biogen: learnt from 150 genes\nbiogen: warning: .* called c;.*c_2\n$", first.Error);
        Assert.Equal(first.Output, box.Run("genes ~/c.fa --eukaryote --parameters ~/m.json --threads 1").Output);
        Assert.Equal(first.Rows.Count(row => row[2] == "mRNA"), box.Read("p.fa").Count('>'));
        Assert.Contains("<rect", box.Read("g.svg"));

        // What it writes, it reads, with the phases that GFF3 defines.
        box.With("c.gff", first.Output).With("one.fa", Test.Fasta);
        var read = AnnotationReader.ReadFile(box.PathOf("one.fa"), box.PathOf("c.gff"))[0].Genes;
        Assert.Equal(Shapes(Finder.Find(Test.Letters)), Shapes(read));
        foreach (var rows in first.Rows.Where(row => row[2] == "CDS" && !row[8].Contains("partial"))
            .GroupBy(row => row[8]))
        {
            var before = 0;
            foreach (var row in rows.First()[6] == "+" ? rows : rows.Reverse())
            {
                Assert.Equal($"{(3 - (before % 3)) % 3}", row[7]);
                before += int.Parse(row[4], null) + 1 - int.Parse(row[3], null);
            }
        }

        box.With("new.json", box.Read("m.json").Replace("\"version\": 1,", "\"version\": 7,"));
        Assert.Contains("version 7", box.Run("genes ~/c.fa --eukaryote --parameters ~/new.json").Error);
        box.With("few.gff",
            string.Join('\n', Training.Gff.Split('\n').Where(line => line.EndsWith("=t3", StringComparison.Ordinal))));
        box.Run("genes ~/c.fa --eukaryote --train ~/t.fa --annotation ~/few.gff").Failed(1, "few.gff: Too few genes");
        box.Run("genes ~/c.fa --eukaryote --train ~/t.fa").Failed(1, "t.fa: the file has no features");
        box.Run("genes ~/c.fa --eukaryote").Failed(2, "--eukaryote needs");
    }

    private static List<string> Shapes(IEnumerable<SplicedGene> genes) =>
        [.. genes.Select(
            gene => $"{gene.IsReverse} {string.Join(' ', gene.Exons.Select(exon => (exon.Start, exon.End)))}")];
}

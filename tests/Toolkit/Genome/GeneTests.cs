using System.Text;
using System.Text.RegularExpressions;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Sequences;
using static BioGen.Tests.Toolkit.Genome.RandomLetters;

namespace BioGen.Tests.Toolkit.Genome;

public class GeneTests
{
    private static readonly SequenceRecord Lambda = SequenceReader
        .ReadFile(Path.Combine(Repository.Root, "samples/Data/lambda.fasta"))
        .Single();
    private static readonly GeneFinder Finder = GeneFinder.Train([Lambda]);

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Reading_frames_match_their_definition(int seed)
    {
        var (dna, code, least) = (new Random(seed).RoughDna(2 * seed), seed % 2 == 0 ? 11 : 4, 6 + seed);
        var stops = code == 11 ? "TAA TAG TGA" : "TAA TAG";
        var expected = new List<Gene>();
        foreach (var isReverse in new[] { false, true })
        {
            var strand = isReverse ? Opposite(dna) : dna.ToUpperInvariant();
            foreach (var (part, phase) in Regex.Matches(strand, "[ACGT]([^ACGT]{0,9}[ACGT])*")
                .SelectMany(_ => new[] { 0, 1, 2 }, ValueTuple.Create))
            {
                int? start = phase;
                for (var end = phase + 3; end <= part.Length; end += 3)
                {
                    bool IsStart(int at) => "ATG GTG TTG".Contains(part.Value.Substring(at, 3));
                    var isStop = stops.Contains(part.Value[(end - 3)..end]);
                    start ??= IsStart(end - 3) ? end - 3 : null;
                    if ((isStop || end + 3 > part.Length) && start is { } first && end - first >= least)
                    {
                        var (left, right) = (part.Index + first, part.Index + end);
                        var gene = isReverse
                            ? new Gene(dna.Length - right, dna.Length - left, true)
                            : new Gene(left, right, false);
                        expected.Add(gene with { HasStartCodon = IsStart(first), HasStopCodon = isStop });
                    }

                    start = isStop ? null : start;
                }
            }
        }

        Assert.Equal(
            expected.OrderBy(gene => (gene.Start, gene.End, gene.IsReverse)),
            ReadingFrames.Find(dna, least, GeneticCode.FromId(code)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_choice_is_the_best_of_all_chains(int seed)
    {
        var random = new Random(seed);
        FrameStrand[] strands = [.. new[]
        {
            false,
            true,
        }.Select(isReverse => new FrameStrand(new byte[1500], 0, isReverse, new CodonRole[64], 90))];
        var all = Enumerable.Range(0, 11)
            .Select(_ => (Start: random.Next(1000), Length: random.Next(90, 500)))
            .Select(each => new Candidate(
                strands[random.Next(2)],
                new Frame(each.Start + each.Length, true, []),
                each.Start,
                (random.NextDouble() * 20) - 4))
            .OrderBy(each => each.Right).ToList();
        static double Sum(List<Candidate> chain) =>
            chain.Sum(each => each.Score) + chain.Zip(chain.Skip(1), GeneChoice.Link).Sum();
        var best = Enumerable.Range(0, 1 << all.Count)
            .Max(set => Sum([.. all.Where((_, index) => ((set >> index) & 1) != 0)]));
        Assert.Equal(best, Sum(GeneChoice.Choose(all)), 9);
    }

    [Fact]
    public void The_annotated_genes_of_lambda_are_found_without_their_shadows()
    {
        var genes = Finder.Find(Lambda.Letters.Span);

        // Nu1, A, E, J, int and cI, as the record has them.
        foreach (var known in new[]
        {
            (190, 736, false),
            (710, 2636, false),
            (6134, 7160, false),
            (15504, 18903, false),
            (27811, 28882, true),
            (37226, 37940, true),
        })
            Assert.Contains(known, genes.Select(gene => (gene.Start, gene.End, gene.IsReverse)));
        Assert.DoesNotContain(genes, gene => gene.IsReverse && gene.End < 19_000 && gene.HasStopCodon);
        Assert.StartsWith(
            "MSTKKKPLTQEQLEDARRLKAIYEKKKNELGLSQESVADKMG",
            genes.Single(gene => gene.Start == 37226).Protein(Lambda.Letters.Span, Finder.Code));
        Assert.Contains("GGAG", Finder.RibosomeBindingSite.Consensus);
    }

    [Fact]
    public void Strand_and_case_make_no_difference()
    {
        var (dna, size) = (Lambda.ToString(), Lambda.Length);
        Assert.Equal(
            Finder.Find(dna),
            Finder.Find(Opposite(dna).ToLowerInvariant()).Reverse().Select(gene =>
                gene with { Start = size - gene.End, End = size - gene.Start, IsReverse = !gene.IsReverse }));
    }

    [Fact]
    public void A_gene_is_partial_at_the_end_of_a_contig_and_at_a_run_of_N()
    {
        var dna = Lambda.ToString()[16003..17000] + new string('N', 106) + Lambda.ToString()[17103..18950];
        var genes = Finder.Find(dna);
        Assert.Equal(
            [(2, 995, false, false), (1103, 2903, false, true)],
            genes.Select(gene => (gene.Start, gene.End, gene.HasStartCodon, gene.HasStopCodon)));
        Assert.Equal(331, genes[0].Protein(Encoding.ASCII.GetBytes(dna), Finder.Code).Length);
    }

    [Theory]
    [InlineData("A")]
    [InlineData("ATG")]
    [InlineData("TTAA")]
    public void Training_on_a_monotonous_genome_gives_finite_scores(string unit)
    {
        var record = new SequenceRecord("x", string.Concat(Enumerable.Repeat(unit, 21_000)));
        var finder = GeneFinder.Train([record]);
        var genes = finder.Find(record.Letters.Span).Concat(finder.Find(Lambda.Letters.Span)).ToList();
        Assert.NotEmpty(genes);
        Assert.All(genes, gene => Assert.True(double.IsFinite(gene.ScoreBits)));
    }
}

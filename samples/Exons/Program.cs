using BioGen;
using Exons;

var gene = string.Concat(File.ReadLines(Path.Combine(AppContext.BaseDirectory, "HBB-gene.fasta")).Skip(1));
(int Start, int End)[] annotated = [(142, 272), (495, 1345)];
Console.WriteLine($"The human beta-globin gene has {gene.Length} bases. Its record has the introns {Show(annotated)}.");

foreach (var method in new[] { Decoding.Viterbi, Decoding.PosteriorByLabel })
{
    (int Start, int End)[] found =
    [
        .. SplicedGene.Default.Decode(gene, method)
            .Where(segment => segment.Label == "intron")
            .Select(segment => (segment.Start, segment.End)),
    ];
    var sites = annotated.Sum(intron =>
        found.Count(other => other.Start == intron.Start) + found.Count(other => other.End == intron.End));
    var right = Enumerable.Range(0, gene.Length)
        .Count(position => Covers(found, position) == Covers(annotated, position));
    Console.WriteLine($"\n{method}: {Show(found)}");
    Console.WriteLine(
        $"  {sites} of the 4 splice sites, and {100.0 * right / gene.Length:0} % of the bases, are right.");
}

static bool Covers((int Start, int End)[] introns, int position) =>
    introns.Any(intron => intron.Start <= position && position < intron.End);

static string Show((int Start, int End)[] introns) =>
    string.Join(", ", introns.Select(each => $"{each.Start}..{each.End}"));

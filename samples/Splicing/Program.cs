using BioGen;
using Splicing;

// The human beta-globin gene, and its mRNA: the three exons that the record annotates.
var gene = string.Concat(File.ReadLines(Path.Combine(AppContext.BaseDirectory, "HBB-gene.fasta")).Skip(1));
var mRna = gene[..142] + gene[272..495] + gene[1345..];
Console.WriteLine($"The gene has {gene.Length} bases, with introns of 130 and 850; its mRNA has {mRna.Length}.\n");

foreach (var aligner in new IAligner[] { Linear.Default, Affine.Default, Logarithmic.Default })
{
    var best = aligner.Align(mRna, gene);
    var gaps = best.Cigar.Where(run => run.Operation is CigarOperation.Insertion or CigarOperation.Deletion).ToList();
    Console.WriteLine(
        $"{aligner.GetType().Name} gaps: score {best.Score:0.#}, gene {best.TargetStart}..{best.TargetEnd}");
    Console.WriteLine(
        $"  {best.Cigar.ColumnsOf(CigarOperation.Match)} bases match; {gaps.Count} gaps, the longest of {gaps.Max(gap => gap.Length)}");
    Console.WriteLine(best.Cigar.Count < 10 ? $"  {best.Cigar}\n" : "");
}

Console.WriteLine(
    "Only a cost that flattens out can afford the long intron. Gaps stand leftmost, so they may lie a few bases before the splice sites.");

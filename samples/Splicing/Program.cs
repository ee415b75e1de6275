using BioGen;
using Splicing;

// Affine gaps grow into a spliced aligner, in the three models of Models.cs.
var (mRna, gene) = (Read("HBB-mRNA.fasta"), Read("HBB-gene.fasta"));
Console.WriteLine("The human beta-globin gene has introns at 142..272 and 495..1345.\n");

Show(AffineGaps.Default, "An intron costs more than the exon beyond it brings, so only one exon aligns.");
Show(FreeIntrons.Default, "All exons align, but an intron can slide along the bases that its two ends share.");
Show(Spliced.Default, "The splice signals put each in its place.");

Console.WriteLine(Spliced.Default.Align(mRna.AsSpan(110..180), gene));

void Show(IAlignmentAutomaton model, string lesson)
{
    var best = model.Align(mRna, gene);
    Console.WriteLine($"{model.GetType().Name} scores {best.Score}. {lesson}");
    foreach (var part in best.Segments)
        Console.WriteLine($"  {part.Label,-6} {part.TargetStart}..{part.TargetEnd}");
    Console.WriteLine();
}

static string Read(string file) => string.Concat(File.ReadLines(Path.Combine(AppContext.BaseDirectory, file)).Skip(1));

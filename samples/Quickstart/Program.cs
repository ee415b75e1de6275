using Quickstart;

var globins = Globins.Default.Align(Read("HBA_HUMAN"), Read("HBB_HUMAN"));
Console.WriteLine(
    $"Human alpha- and beta-globin: score {globins.Score}, {globins.Identity:0%} identical\n\n{globins}\n");

var clone = Read("Z69719");
var path = new CpG.State[clone.Length];
var logJoint = CpG.Default.Viterbi(clone, path);
Console.WriteLine($"Human clone Z69719: Viterbi {logJoint:0.0000}, forward {CpG.Default.Forward(clone):0.0000}\n");
foreach (var island in CpG.Default.Segments(path).Where(segment => segment.Label == nameof(CpG.State.Island)))
    Console.WriteLine($"CpG island {island.Start}..{island.End} ({island.Length} bases)");

static string Read(string record) =>
    string.Concat(File.ReadLines(Path.Combine(AppContext.BaseDirectory, $"{record}.fasta")).Skip(1));

using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Benchmarks.Trees;

/// <summary>Whole processes on one thread, with the reading of the matrix.</summary>
internal sealed class TreeSuite : ISuite
{
    public string Name => "trees";

    public IEnumerable<string> Packages => ["time", "quicktree", "phylip", "python3-dendropy"];

    private static string Output => Path.Combine(Shell.WorkFolder, "tree.out");

    public void Run(Report report)
    {
        PhylipAgreement.Check();
        CheckNewick();

        var evolved = Evolved(2000, isLowerTriangle: false);
        Race(report, "2,000 taxa that evolved", evolved);
        var random = new Random(1);
        Race(report, "2,000 taxa at random distances", Save("random", 2000, (_, _) => random.NextDouble(), false));

        var (seconds, megabytes) = Tool.Measure(Tool.Biogen, "tree", Evolved(10_000, true), "-o", Output);
        report.AtMost($"neighbour joining of 10,000 taxa, in {seconds} s", megabytes, 1500, "MB");
        Ladder(100_000);
    }

    /// <summary>Joins random pairs; the names are t0, t1 and so on.</summary>
    internal static Tree RandomTree(int leaves, double longestBranch, int seed)
    {
        var random = new Random(seed);
        var parts = Enumerable.Range(0, leaves).Select(leaf => new Tree($"t{leaf}")).ToList();
        Tree Take()
        {
            var part = parts[random.Next(parts.Count)];
            parts.Remove(part);
            return new Tree(part.Name, part.Children) { Length = longestBranch * (0.1 + (0.9 * random.NextDouble())) };
        }

        while (parts.Count > 1)
            parts.Add(new Tree("", Take(), Take()));
        return parts[0];
    }

    private static void Race(Report report, string work, string matrix)
    {
        var ours = Timing.Best(() => Shell.Run(Tool.Biogen, "tree", matrix, "--threads", "1", "-o", Output));
        var theirs = "";
        var peer = Timing.Best(() => theirs = Shell.Run("quicktree", "-in", "m", matrix), leastRuns: 2);
        static double Total(string tree) => Newick.Parse(tree).Nodes().Sum(node => Math.Max(0, node.Length ?? 0));

        // quicktree works in single precision, so near ties may go another way.
        var differing = Splits.RobinsonFoulds(Newick.Parse(File.ReadAllText(Output)), Newick.Parse(theirs));
        Report.Agree("The tree's length", Total(File.ReadAllText(Output)), Total(theirs), 0.02);
        report.Ratio($"{work} ({differing} splits differ)", ours, "quicktree", peer, 2);
    }

    private static string Evolved(int taxa, bool isLowerTriangle)
    {
        var distances = new Lazy<DistanceMatrix>(
            () => Distances.FromAlignment(JukesCantor.Simulate(RandomTree(taxa, 0.02, seed: 1), 2000)));
        return Save("evolved", taxa, (i, j) => distances.Value[i, j], isLowerTriangle);
    }

    private static string Save(string kind, int taxa, Func<int, int, double> distance, bool isLowerTriangle) =>
        BigFile.Make($"{kind}-{taxa}.phy", file =>
        {
            string[] names = [.. Enumerable.Range(0, taxa).Select(taxon => $"t{taxon}")];
            using var text = new StreamWriter(file, leaveOpen: true);
            DistanceFile.Write(text, new(names, (i, j) => Math.Round(distance(i, j), 6)), isLowerTriangle);
        });

    private static void Ladder(int leaves)
    {
        var rungs = Enumerable.Range(1, leaves - 1).Select(leaf => $",t{leaf}:1):1");
        var path = Path.Combine(Shell.WorkFolder, "ladder.nwk");
        File.WriteAllText(path, $"{new string('(', leaves - 1)}t0:1{string.Concat(rungs)};\n");
        foreach (var format in new[] { "newick", "text", "svg" })
        {
            var (seconds, megabytes) = Tool.Measure(Tool.Biogen, "tree", path, "--format", format, "-o", Output);
            Report.Agree($"Leaves in {format}", Regex.Count(File.ReadAllText(Output), @"\bt\d+"), leaves);
            Report.Note($"a ladder of {leaves:N0} leaves as {format}: {seconds} s, {megabytes:0} MB");
        }
    }

    private static void CheckNewick()
    {
        string[] names = ["a b", "a_b", "it's", "x:(1,2);", "[c]", "\"q\"", "Ærø", "{1}=\\", "12", "sp|P1|X/3-9"];
        var tree = new Tree("", names.Select(name => new Tree(name) { Length = 1e-7, Comment = "x, [y]" }));
        File.WriteAllText(Output, tree.ToString());
        var read = Shell.Run("/usr/bin/python3", "benchmarks/peers/read_newick.py", Output).TrimEnd().Split('\n');
        Report.Agree(
            "Names that DendroPy reads", names.Length, names.Zip(read).Count(pair => pair.First == pair.Second));
        Report.Agree("The length that it reads", 1e-6, double.Parse(read[^1], CultureInfo.InvariantCulture), 1e-9);
        Report.Note($"DendroPy reads {names.Length} awkward names as we wrote them");
    }
}

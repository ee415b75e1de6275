using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Benchmarks.Trees;

/// <summary>Gives PHYLIP the files that we write, and reads its answers with our readers.</summary>
internal static class PhylipAgreement
{
    private const int Rounds = 10;

    private static string Folder { get; } = Directory.CreateDirectory(Path.Combine(Shell.WorkFolder, "phylip"))
        .FullName;

    public static void Check()
    {
        for (var seed = 1; seed <= Rounds; seed++)
        {
            var large = JukesCantor.Simulate(TreeSuite.RandomTree(30, 0.08, seed), 800, seed: seed);
            Run("dnadist", "D\nD\n", file => MsaWriter.Write(file, large, MsaFormat.Phylip));
            var ours = Distances.FromAlignment(large);
            var theirs = DistanceFile.Read(File.OpenRead($"{Folder}/outfile"), "outfile");
            foreach (var (i, j) in Enumerable.Range(0, 30).SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j))))
                Report.Agree("A distance of dnadist's", ours[i, j], theirs[i, j], 1e-6 / theirs[i, j]);

            // A little noise breaks the ties, which the programs may settle differently.
            var random = new Random(seed);
            var distances = new DistanceMatrix(ours.Names, (i, j) => ours[i, j] + (0.01 * random.NextDouble()));
            CompareTrees(Clustering.NeighbourJoining(distances), distances, "");
            CompareTrees(Clustering.Upgma(distances), distances, "N\n");

            var small = JukesCantor.Simulate(TreeSuite.RandomTree(10, 0.2, seed), 60, seed: seed);
            CompareLengths(small, Parsimony.ExactTree, "dnapenny");
            if (seed <= 3)
                CompareLengths(large, table => Parsimony.SearchTree(table), "dnapars");
        }

        Report.Note("distances, trees and parsimony lengths agree with dnadist, neighbor, dnapenny and dnapars");
    }

    private static void CompareLengths(Msa alignment, Func<CharacterTable, Tree> search, string program)
    {
        var text = Run(program, "", file => MsaWriter.Write(file, alignment, MsaFormat.Phylip));
        var theirs = double.Parse(Regex.Match(text, @"total of +(\S+)").Groups[1].Value, CultureInfo.InvariantCulture);
        var table = CharacterTable.FromAlignment(alignment);
        Report.Agree($"The length of {program}'s tree", Parsimony.Fitch(search(table), table).Length, theirs);
    }

    private static void CompareTrees(Tree ours, DistanceMatrix distances, string choices)
    {
        Run("neighbor", choices, file => DistanceFile.Write(file, distances));
        var theirs = Newick.Parse(File.ReadAllText($"{Folder}/outtree"));
        Report.Agree("Splits that differ from neighbor's", Splits.RobinsonFoulds(ours, theirs), 0);
        static IEnumerable<double> Lengths(Tree tree) => tree.Nodes().Select(node => node.Length ?? 0).Order();
        foreach (var (own, other) in Lengths(ours).Zip(Lengths(theirs)))
            Report.Agree("1 plus a branch of neighbor's", 1 + own, 1 + other, 1e-5);
    }

    /// <summary>Answers the program's menu with the choices, and returns its report.</summary>
    private static string Run(string program, string choices, Action<TextWriter> write)
    {
        Array.ForEach(Directory.GetFiles(Folder), File.Delete);
        using (var file = File.CreateText($"{Folder}/infile"))
            write(file);
        File.WriteAllText($"{Folder}/menu", $"{choices}Y\n");
        Shell.Run("env", "--chdir", Folder, "sh", "-c", $"phylip {program} <menu");
        return File.ReadAllText($"{Folder}/outfile");
    }
}

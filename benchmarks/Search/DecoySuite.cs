using System.Globalization;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using static BioGen.Benchmarks.Search.Searches;

namespace BioGen.Benchmarks.Search;

/// <summary>
/// Real queries against sequences that were reversed and then shuffled within windows of 20. That keeps their local
/// composition, and no hit is true: n queries should have about n · E hits up to an E-value of E.
/// </summary>
internal sealed class DecoySuite : ISuite
{
    private static readonly double[] Levels = [0.001, 0.01, 0.1, 1, 10];

    public string Name => "search-decoys";

    public IEnumerable<string> Packages => [.. Searches.Packages, "emboss-test", "hmmer-examples"];

    public void Run(Report report)
    {
        Report.Note($"false hits up to E = {string.Join(", ", Levels)}");
        var proteins = Save("decoy-proteins.fa", Decoys(SequenceReader.ReadFile(Proteins)));
        foreach (var options in new[] { "--method exact", "--method blast", "--method fasta", "--iterations 3" })
            Check(report, "100 proteins", Ours(Queries(100), proteins, options, eValue: "10"));
        Show("100 proteins", Ours(Queries(100), proteins, "--composition none", eValue: "10"));
        Show("100 proteins", Blast("blastp", Queries(100), proteins, eValue: "10"));

        var human = SequenceReader.ReadFile(Debian.File("emboss-test", "hum1.dat")).MaxBy(record => record.Length)!;
        var queries = Save("human-pieces.fa", Pieces(human, 1000, 22_000).Take(100));
        var dna = Save("decoy-human.fa", Decoys(Pieces(human, 1000, 1000)));
        foreach (var options in new[] { "--method exact", "--method blast" })
            Check(report, "100 pieces of human DNA", Ours(queries, dna, options, eValue: "10"));
        Show("100 pieces of human DNA", Ours(queries, dna, "--composition none", eValue: "10"));
        Show("100 pieces of human DNA", Blast("blastn", queries, dna, "-task blastn", eValue: "10"));
        CheckProfiles(report, proteins);
    }

    private static IEnumerable<SequenceRecord> Decoys(IEnumerable<SequenceRecord> records)
    {
        var random = new Random(1);
        foreach (var record in records)
        {
            var letters = record.Letters.ToArray();
            Array.Reverse(letters);
            for (var start = 0; start < letters.Length; start += 20)
                random.Shuffle(letters.AsSpan(start, Math.Min(20, letters.Length - start)));
            yield return new SequenceRecord(record.Name, letters);
        }
    }

    private static int[] Count(Search search)
    {
        search.Run();
        return Array.ConvertAll(Levels, level => search.Pairs(level).Count);
    }

    private static void Show(string queries, Search search) =>
        Report.Note($"{queries}, {search.Name}: {string.Join(", ", Count(search))}");

    private static void Check(Report report, string queries, Search search)
    {
        var counts = Count(search);
        report.AtMost($"{queries}, {search.Name}: {string.Join(", ", counts)}; up to 0.001", counts[0], 3, "hits");
        report.AtMost("  up to 1, over the 100 that chance allows", counts[3] / 100.0, 2, "times");
    }

    private static void CheckProfiles(Report report, string decoys)
    {
        string[] families = ["Pkinase", "fn3", "globins4", "Caudal_act", "LuxC", "Patched", "RRM_1", "SMC_N"];
        var eValues = families
            .Select(family => Debian.File("hmmer-examples", $"{family}.hmm"))
            .SelectMany(profile => Shell.Run(Tool.Biogen, "profile", "search", profile, decoys).Split('\n'))
            .Where(line => line is not ("" or ['#', ..]))
            .Select(line => double.Parse(line.Split('\t')[2], CultureInfo.InvariantCulture))
            .ToList();
        var counts = Array.ConvertAll(Levels, level => eValues.Count(value => value <= level));
        report.AtMost($"8 families, profile search: {string.Join(", ", counts)}; up to 0.001", counts[0], 3, "hits");
    }
}

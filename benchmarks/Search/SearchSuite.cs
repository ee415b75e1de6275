using System.Globalization;
using BioGen.Benchmarks.Harness;
using static BioGen.Benchmarks.Search.Searches;

namespace BioGen.Benchmarks.Search;

/// <summary>Our BLAST on 100 proteins against 20,000. Both sides adjust for composition, or neither does.</summary>
internal sealed class SearchSuite : ISuite
{
    public string Name => "search";

    public IEnumerable<string> Packages => [.. Searches.Packages, "diamond-aligner", "mmseqs2", "python3-biopython"];

    public void Run(Report report)
    {
        var (queries, database) = (Queries(100), Proteins);
        var ours = Ours(queries, database, "--method blast");
        Search[] peers =
        [
            Diamond(queries, database, "blastp --very-sensitive"), Blast("blastp", queries, database),
            Mmseqs(queries, database), Diamond(queries, database, "blastp"),
        ];
        var times = Rounds.Run(3, [ours.Rival, .. peers.Select(peer => peer.Rival)]);
        ours.MustFind(peers[1], report, 99);
        times[0].Beside(times[1], report, 1);
        foreach (var time in times[2..])
            times[0].Beside(time);
        foreach (var peer in peers.Except([peers[1]]))
            Report.Note($"{peer.Name} finds {peer.Finds(peers[1]):0.0} % of blastp's pairs");

        var plain = Ours(queries, database, "--method blast --composition none --format commented");
        var plainPeer = Blast("blastp", queries, database, "-comp_based_stats 0");
        times = Rounds.Run(2, plain.Rival, plainPeer.Rival);
        plain.MustFind(plainPeer, report, 98);
        times[0].Beside(times[1], report, 1.5);
        CheckParsing(ours.Output, plain.Output);
    }

    private static void CheckParsing(params string[] tables)
    {
        var counts = Shell.Run("/usr/bin/python3", ["benchmarks/peers/read_tabular.py", .. tables]).Trim().Split('\n');
        foreach (var (table, count) in tables.Zip(counts))
        {
            Report.Agree(
                "Rows that Biopython reads",
                File.ReadLines(table).Count(line => !line.StartsWith('#')),
                int.Parse(count, CultureInfo.InvariantCulture));
        }
    }
}

/// <summary>The same with 500 queries, over which DIAMOND spreads the cost of its index.</summary>
internal sealed class ManyQueriesSuite : ISuite
{
    public string Name => "search-500";

    public IEnumerable<string> Packages => [.. Searches.Packages, "diamond-aligner", "mmseqs2"];

    public void Run(Report report)
    {
        var (queries, database) = (Queries(500), Proteins);
        var ours = Ours(queries, database, "--method blast");
        Search[] peers = [Diamond(queries, database, "blastp --very-sensitive"), Mmseqs(queries, database)];
        var times = Rounds.Run(2, [ours.Rival, .. peers.Select(peer => peer.Rival)]);
        foreach (var (peer, time) in peers.Zip(times[1..]))
        {
            times[0].Beside(time);
            Report.Note(
                $"we find {ours.Finds(peer):0.0} % of its pairs, and it finds {peer.Finds(ours):0.0} % of ours");
        }
    }
}

using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Markov;

/// <summary>One algorithm of ours beside its peers, each of which must give the same logarithm.</summary>
internal static class Race
{
    private const int RoundCount = 5;

    public static IEnumerable<string> Packages => ["gcc", "libghmm-dev", "libatlas3-base", "emboss-test"];

    /// <summary>The 2.2 Mb of BA000025, without any ambiguous base, since the peers know none.</summary>
    public static byte[] HumanDna() =>
    [
        .. SequenceReader.ReadFile(Debian.File("emboss-test", "hum1.dat")).MaxBy(record => record.Length)!.Letters
            .ToArray()
            .Where(letter => "ACGTacgt"u8.Contains(letter)),
    ];

    public static int[] Codes(byte[] dna) =>
        Array.ConvertAll(dna, letter => Alphabets.Dna.IndexOf(char.ToUpperInvariant((char)letter)));

    /// <summary>A peer's target is null where it has none.</summary>
    public static void Run(
        Report report,
        string name,
        int positions,
        Func<double> ours,
        double tolerance,
        params (string Name, Func<double> Work, double? AtLeast)[] peers)
    {
        foreach (var peer in peers)
            Report.Agree($"{name} beside {peer.Name}", ours(), peer.Work(), tolerance);

        var rounds = Rounds.RunWarm(
            RoundCount, [(name, () => ours()), .. peers.Select(peer => (peer.Name, (Action)(() => peer.Work())))]);
        Report.Note($"{name}: {1e9 * rounds[0].Median / positions:0.0#} ns a position");
        foreach (var (peer, times) in peers.Zip(rounds[1..]))
        {
            if (peer.AtLeast is { } target)
                rounds[0].Beside(times, report, target);
            else
                rounds[0].Beside(times);
        }
    }
}

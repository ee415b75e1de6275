using BioGen.Benchmarks.Harness;
using static BioGen.Benchmarks.Families.ProfileSuite;

namespace BioGen.Benchmarks.Families;

/// <summary>Whole processes on one thread beside hmmsearch: filters against filters, and none against none.</summary>
internal sealed class ProfileSearchSuite : ISuite
{
    public string Name => "profile-search";

    public IEnumerable<string> Packages => ["hmmer", "hmmer-examples", "mmseqs2-examples"];

    public void Run(Report report)
    {
        var packed = Debian.File("mmseqs2-examples", "DB.fasta");
        var proteins = BigFile.Repeat("db.fa", packed, 1, unpack: true);
        var five = Path.Combine(Shell.WorkFolder, "five.hmm");
        string[] families = ["Pkinase", "fn3", "RRM_1", "LuxC", "Patched"];
        File.WriteAllText(
            five, string.Concat(families.Select(name => Shell.Run("hmmconvert", Example($"{name}.hmm")))));

        Compare(report, "five families, the proteins three times", five,
            BigFile.Repeat("db3.fa", packed, 3, unpack: true), 1.5);
        Compare(report, "Pkinase", Example("Pkinase.hmm"), proteins, 1);
        Compare(report, "fn3, where starting and reading count", Example("fn3.hmm"), proteins, 0.6);
        Compare(report, "fn3 without filters on either side", Example("fn3.hmm"), proteins, 3, isFiltered: false);
    }

    private static void Compare(
        Report report, string name, string profiles, string proteins, double atLeast, bool isFiltered = true)
    {
        void Theirs() => Hmmsearch(profiles, proteins, isFiltered ? [] : ["--max"]);
        void Ours() =>
            Biogen(["profile", "search", profiles, proteins, .. isFiltered ? (string[])[] : ["--no-filter"]]);
        Theirs();
        var wanted = Targets(name: 0, eValue: 4, below: 1e-5);
        Ours();
        var found = Targets(name: 1, eValue: 2, below: 1e-5);
        report.AtLeast($"{name}, of hmmsearch's {wanted.Count} hits below 1e-5", Share(wanted, found), 98, "%");

        var rounds = Rounds.Run(
            isFiltered ? 5 : 3, (name, Ours), (isFiltered ? "hmmsearch" : "hmmsearch --max", Theirs));
        rounds[0].Beside(rounds[1], report, atLeast);
    }
}

using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;
using static BioGen.Benchmarks.Search.Searches;

namespace BioGen.Benchmarks.Search;

/// <summary>10,000 simulated reads of phage lambda against its genome, and against E. coli.</summary>
internal sealed class ReadsSuite : ISuite
{
    public string Name => "search-reads";

    public IEnumerable<string> Packages => ["ncbi-blast+", "bowtie-examples", "bowtie2-examples"];

    public void Run(Report report)
    {
        var reads = Save("reads.fa", SequenceReader.ReadFile(Debian.File("bowtie2-examples", "reads_1.fq")));
        foreach (var genome in new[] { Unpacked("lambda.fa", "bowtie2-examples", "lambda_virus.fa"), EColi })
        {
            Report.Note(Path.GetFileName(genome));
            foreach (var (task, options) in new[]
            {
                ("blastn", ""), ("megablast", "--word-size 28 --match 1 --mismatch -2 --linear 2.5"),
            })
            {
                var ours = Ours(reads, genome, $"--method blast {options}");
                var peer = Blast("blastn", reads, genome, $"-task {task}");
                var times = Rounds.Run(3, ours.Rival, peer.Rival);
                ours.MustFind(peer, report, 98);
                times[0].Beside(times[1]);
            }
        }
    }
}

/// <summary>
/// 100 pieces of E. coli, each of 1,500 bases, against 20,000 proteins; and 100 proteins against E. coli.
/// </summary>
internal sealed class TranslatedSuite : ISuite
{
    public string Name => "search-translated";

    public IEnumerable<string> Packages => [.. Searches.Packages, "diamond-aligner", "bowtie-examples"];

    public void Run(Report report)
    {
        var pieces = Pieces(SequenceReader.ReadFile(EColi).Single(), 1500, 49_000).Take(100).ToList();
        var contigs = Save("contigs.fa", pieces);
        var (ours, blastx) = (Ours(contigs, Proteins, "--translate query"), Blast("blastx", contigs, Proteins));
        var times = Rounds.Run(2, ours.Rival, blastx.Rival);
        ours.MustFind(blastx, report, 98);
        times[0].Beside(times[1], report, 1);

        var random = new Random(1);
        var noisy = Save("contigs-noisy.fa", pieces.Select(piece => WithIndels(piece, random)));
        Search[] through =
        [
            Ours(noisy, Proteins, "--translate query --frameshift 15"),
            Diamond(noisy, Proteins, "blastx --very-sensitive -F 15"),
        ];
        times = Rounds.Run(2, through[0].Rival, through[1].Rival);
        times[0].Beside(times[1]);
        var within = Ours(noisy, Proteins, "--translate query");
        within.Run();
        foreach (var search in through.Append(within))
            Report.Note($"with 1 % indels, {search.Name} finds {search.Finds(blastx):0.0} % of blastx's pairs without");

        (ours, var tblastn) = (Ours(Queries(100), EColi, "--translate database"), Blast(
            "tblastn", Queries(100), EColi));
        times = Rounds.Run(2, ours.Rival, tblastn.Rival);
        ours.MustFind(tblastn, report, 98);
        times[0].Beside(times[1]);
    }

    private static SequenceRecord WithIndels(SequenceRecord record, Random random) => new(
        record.Name,
        string.Concat(record.ToString().Select(letter =>
            random.Next(200) switch { 0 => "", 1 => letter + random.GetString(Alphabets.Dna, 1), _ => $"{letter}" })));
}

using System.Globalization;
using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Suites;

/// <summary>
/// Counts records and letters, as <c>seqkit stats</c> does, in files large enough that its start does not matter.
/// </summary>
internal sealed class ReadingSuite : ISuite
{
    public string Name => "reading";

    public IEnumerable<string> Packages => ["seqkit", "bowtie-examples", "bowtie2-examples", "mmseqs2-examples"];

    public void Run(Report report)
    {
        var genome = Debian.File("bowtie-examples", "NC_008253.fna");
        Compare(report, "FASTA, 50 genomes", BigFile.Repeat("genomes.fa", genome, 50, unpack: true));
        Compare(
            report,
            "FASTA, 400,000 proteins",
            BigFile.Repeat("proteins.fa", Debian.File("mmseqs2-examples", "DB.fasta"), 20, unpack: true));
        Compare(
            report,
            "FASTQ, 1,000,000 reads",
            BigFile.Repeat("reads.fq", Debian.File("bowtie2-examples", "reads_1.fq"), 100, unpack: true));
        Compare(report, "gzipped FASTA, 20 genomes", BigFile.Repeat("genomes.fa.gz", genome, 20, unpack: false));
    }

    private static void Compare(Report report, string work, string path)
    {
        string[] Theirs() =>
            Shell.Run("seqkit", "stats", "--tabular", "--threads", "1", path).Split('\n')[1].Split('\t');

        var (records, letters) = Count(path);
        var row = Theirs();
        Report.Agree($"{work}, records", records, long.Parse(row[3], CultureInfo.InvariantCulture));
        Report.Agree($"{work}, letters", letters, long.Parse(row[4], CultureInfo.InvariantCulture));
        report.Ratio(work, Timing.Best(() => Count(path)), "seqkit stats", Timing.Best(() => Theirs()), atLeast: 1);
    }

    private static (long Records, long Letters) Count(string path)
    {
        using var reader = SequenceReader.Open(path);
        var (records, letters) = (0L, 0L);
        while (reader.MoveNext())
            (records, letters) = (records + 1, letters + reader.Letters.Length);
        return (records, letters);
    }
}

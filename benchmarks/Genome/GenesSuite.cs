using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Genome;

/// <summary>
/// Agreement with Prodigal, and the time of the whole process. A gene is the same if its stop codon is.
/// </summary>
internal sealed class GenesSuite : ISuite
{
    public string Name => "genes";

    public IEnumerable<string> Packages => ["prodigal", "bowtie-examples", "ragout-examples", "kmer-examples"];

    public void Run(Report report)
    {
        const string Tuberculosis = "GCF_000195955.2_ASM19595v2_genomic.fna";
        Shell.Run("tar", "-xzf", Debian.File("kmer-examples", "test_data.tar"), "-C", Shell.WorkFolder, Tuberculosis);
        Compare(report, "E. coli 536", Debian.File("bowtie-examples", "NC_008253.fna"));
        Compare(report, "M. tuberculosis H37Rv", Path.Combine(Shell.WorkFolder, Tuberculosis));
        Compare(report, "V. cholerae O395, not used in fitting", Debian.File("ragout-examples", "O395.fasta"));
    }

    private static void Compare(Report report, string name, string packed)
    {
        var genome = Path.Combine(Shell.WorkFolder, "genome.fa");
        using (var file = File.CreateText(genome))
            SequenceReader.ReadFile(packed).ToList().ForEach(new FastaWriter(file).Write);

        var (biogen, ours, theirs) = (Tool.Biogen, "", "");
        var ourTime = Timing.Best(() => ours = Shell.Run(biogen, "genes", genome, "--threads", "1"));
        var theirTime = Timing.Best(
            () => theirs = Shell.Run("prodigal", "-q", "-f", "gff", "-i", genome), leastRuns: 1);
        var (found, wanted) = (StartsByStop(ours), StartsByStop(theirs));
        double shared = found.Keys.Count(wanted.ContainsKey);
        report.AtLeast($"{name}: Prodigal's {wanted.Count} genes that we find", 100 * shared / wanted.Count, 93, "%");
        report.AtLeast($"{name}: our {found.Count} genes that are Prodigal's", 100 * shared / found.Count, 93, "%");
        Report.Note($"{100 * found.Intersect(wanted).Count() / shared:0.#} % of the shared genes have the same start");
        report.Ratio(name, ourTime, "Prodigal", theirTime, 1);
    }

    private static Dictionary<string, string> StartsByStop(string gff) => gff.Split('\n')
        .Select(line => line.Split('\t'))
        .Where(fields => fields is [_, _, "CDS", ..])
        .ToDictionary(
            fields => $"{fields[0]} {fields[6]} {fields[fields[6] == "+" ? 4 : 3]}",
            fields => fields[fields[6] == "+" ? 3 : 4]);
}

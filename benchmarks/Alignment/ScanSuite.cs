using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// One query against many targets. The targets are prepared outside the timing, as they are read outside parasail's.
/// </summary>
internal sealed class ScanSuite : ISuite
{
    public string Name => "scan";

    public IEnumerable<string> Packages => [.. Parasail.Packages, "mmseqs2-examples", "bowtie2-examples"];

    public void Run(Report report)
    {
        var proteins = RealData.Proteins;
        var byLength = RealData.Queries.OrderBy(query => query.Length).ToList();
        var queries = Enumerable.Range(0, 6).Select(index => byLength[15 + (index * 95)]).ToArray();
        Report.Note($"queries of {string.Join(", ", queries.Select(query => query.Length))} residues");
        Compare(
            report,
            "local, 20,000 proteins",
            ProteinLocal.Default,
            queries,
            proteins,
            4,
            "sw_striped_profile_sat",
            "sw_striped_profile_16",
            "sw_scan_profile_16");
        Compare(
            report,
            "global, 20,000 proteins",
            ProteinGlobal.Default,
            queries,
            proteins,
            3,
            "nw_scan_profile_16",
            "nw_striped_profile_16");

        var lambda = RealData.Read("bowtie2-examples", "lambda_virus.fa")[0];
        var references = Enumerable.Range(0, 8).Select(index => lambda.AsSpan(index * 6000, 500).ToArray()).ToArray();
        var reads = RealData.Read("bowtie2-examples", "reads_1.fq");
        Compare(
            report,
            "local, 10,000 reads against 8 references",
            DnaLocal.Default,
            references,
            reads,
            3,
            "sw_striped_profile_sat",
            "sw_striped_profile_16",
            "sw_scan_profile_sat");
    }

    private static void Compare(
        Report report,
        string work,
        IAligner aligner,
        byte[][] queries,
        byte[][] targets,
        double atLeast,
        params string[] functions)
    {
        var set = aligner.Prepare(targets.Select(target => (ReadOnlyMemory<byte>)target));
        var scores = new double[queries.Length * set.Count];
        void Ours()
        {
            foreach (var (index, query) in queries.Index())
                aligner.Score(query, set, scores.AsSpan(index * set.Count));
        }

        Ours();
        var (peer, packed) = (new Parasail(aligner), new Packed(targets));
        var theirs = Parasail.Fastest(
            scores,
            (function, results) =>
            {
                foreach (var (index, query) in queries.Index())
                    peer.Scan(function, query, packed, results.AsSpan(index * set.Count));
            },
            functions);
        var cells = (double)queries.Sum(query => query.Length) * set.TotalLength;
        var times = Rounds.RunWarm(3, (work, Ours), theirs);
        times[0].Beside(times[1], report, Kernels.VectorWidth.Bits == 512 ? atLeast : 1);
        Report.Note($"{cells / times[0].Median / 1e9:0.0} GCUPS");
    }
}

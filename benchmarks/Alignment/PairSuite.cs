using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// One pair of proteins at a time, with nothing prepared: unrelated pairs, and queries with their best hits.
/// </summary>
internal sealed class PairSuite : ISuite
{
    public string Name => "pairs";

    public IEnumerable<string> Packages => [.. Parasail.Packages, "mmseqs2-examples"];

    public void Run(Report report)
    {
        var (proteins, queries) = (RealData.Proteins, RealData.Queries);
        byte[][] unrelated = [.. queries.Index().SelectMany(query =>
            Enumerable.Range(0, 4).SelectMany(k => new[] { query.Item, proteins[(query.Index * 40) + k] }))];
        Compare(report, "2,000 random pairs", unrelated);

        var set = ProteinLocal.Default.Prepare(proteins);
        var scores = new double[set.Count];
        byte[][] related = [.. queries.Take(60).SelectMany(query =>
        {
            ProteinLocal.Default.Score(query, set, scores);
            return scores.Index()
                .OrderByDescending(hit => hit.Item)
                .Take(5)
                .SelectMany(hit => new[] { query, proteins[hit.Index] })
                .ToList();
        })];
        Compare(report, "300 best hits", related);
    }

    private static void Compare(Report report, string data, byte[][] pairs)
    {
        var cigar = new CigarElement[2 * pairs.Max(sequence => sequence.Length)];
        foreach (var (aligner, prefix) in new (IAligner, string)[]
        {
            (ProteinLocal.Default, "sw"),
            (ProteinGlobal.Default, "nw"),
        })
        {
            Compare(
                report,
                $"{aligner.Mode}, score, {data}",
                aligner,
                pairs,
                prefix,
                (query, target) => aligner.Score(query, target));
            Compare(report, $"{aligner.Mode}, CIGAR, {data}", aligner, pairs, $"{prefix}_trace", (query, target) =>
                aligner.TryAlign(query, target, cigar, out _, out var summary) ? summary.Score : double.NaN);
        }
    }

    private static void Compare(
        Report report, string work, IAligner aligner, byte[][] pairs, string prefix, Func<byte[], byte[], double> align)
    {
        var scores = new double[pairs.Length / 2];
        void Ours()
        {
            for (var pair = 0; pair < scores.Length; pair++)
                scores[pair] = align(pairs[2 * pair], pairs[(2 * pair) + 1]);
        }

        Ours();
        var (peer, packed) = (new Parasail(aligner), new Packed(pairs));
        string[] functions =
        [
            $"{prefix}_striped_sat", $"{prefix}_striped_16", $"{prefix}_scan_sat", $"{prefix}_scan_16",
            $"{prefix}_scan_32",
        ];
        var theirs = Parasail.Fastest(
            scores, (function, results) => peer.Pairs(function, packed, results), functions);
        var times = Rounds.RunWarm(7, (work, Ours), theirs);
        times[0].Beside(times[1], report, prefix == "sw" ? 2.5 : 1.5);
    }
}

using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Aligners;

/// <summary>Generated kernels beside <see cref="RunTimeAligner"/>, which must give the same scores.</summary>
internal sealed class SpecialisingSuite : ISuite
{
    public string Name => "align-generation";

    public IEnumerable<string> Packages => ["mmseqs2-examples"];

    public void Run(Report report)
    {
        var (proteins, queries) = (RealData.Proteins[..4000], RealData.Queries);
        foreach (var (model, aligner) in new (string, IAligner)[]
        {
            ("local affine", ProteinLocal.Default), ("global affine", ProteinGlobal.Default),
            ("global, two pieces", ProteinTwoPieces.Default), ("global linear", ProteinLinear.Default),
        })
        {
            var set = aligner.Prepare(proteins.Select(protein => (ReadOnlyMemory<byte>)protein));
            Compare(report, $"{model}, many targets", aligner, set.Count, (each, scores) =>
                each.Score(queries[2], set, scores));
            Compare(report, $"{model}, one pair at a time", aligner, queries.Length, (each, scores) =>
            {
                for (var pair = 0; pair < scores.Length; pair++)
                    scores[pair] = each.Score(queries[pair], proteins[pair]);
            });
        }
    }

    private static void Compare(Report report, string work, IAligner aligner, int count, Action<IAligner, double[]> run)
    {
        var (general, ours, theirs) = (RunTimeAligner.Like(aligner), new double[count], new double[count]);
        var times = Rounds.RunWarm(
            7, (work, () => run(aligner, ours)), ("run-time tables", () => run(general, theirs)));
        foreach (var (generated, expected) in ours.Zip(theirs))
            Report.Agree(work, generated, expected);
        times[0].Beside(times[1], report, 1);
    }
}

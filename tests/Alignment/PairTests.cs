using System.Text;
using BioGen.Tests.Aligners.Oracles;
using CsCheck;

namespace BioGen.Tests.Aligners;

public class PairTests
{
    private static readonly Gen<int> AroundLaneCounts = Gen.Select(
        Gen.OneOf(1, 2, 4, 8, 16, 32, 64, 128), Gen.Int[-1, 1], (count, offset) => count + offset);

    public static TheoryData<int> All => RandomModels.Where(_ => true);

    public static TheoryData<int> Affine => RandomModels.Where(rules => rules.Pieces.Length > 0);

    public static TheoryData<int> Concave =>
        RandomModels.Where(rules => rules.Gap.Contains("Concave", StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(All))]
    public void Short_pairs_agree_with_the_oracle(int model) => Check(model, AroundLaneCounts, 24);

    [Theory]
    [MemberData(nameof(Affine))]
    public void Pairs_of_several_strips_agree_with_the_oracle(int model) => Check(model, Gen.Int[300, 1100], 2);

    [Theory]
    [MemberData(nameof(Concave))]
    public void Score_bounds_keep_the_best_concave_alignment(int model) => Check(model, Gen.Int[110, 260], 4);

    [Theory]
    [MemberData(nameof(Affine))]
    public void Linear_space_gives_the_alignment_of_the_whole_table(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        RandomModels.Pairs(rules, Gen.Int[3200, 4400]).Sample(1, model, pair =>
        {
            var (query, target) = (pair.Query, pair.Target[..Math.Min(pair.Target.Length, 700)]);
            foreach (var (rows, columns) in new[] { (query, target), (target, query + query) })
            {
                var whole = aligner.AlignAllOptimal(rows, columns).First();
                var traced = aligner.Align(rows, columns, new AlignmentOptions { MemoryLimit = 2 << 20 });
                Plain.Rescore(rules, rows, columns, traced);
                Assert.Equal(whole.Score, traced.Score);
                if (rules.Pieces is [_] or [{ Open: > 0 }, ..])
                    Assert.Equal(Plain.Describe(whole), Plain.Describe(traced));
            }
        });
    }

    [Theory]
    [MemberData(nameof(All))]
    public void Many_targets_score_as_each_does_alone(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        var longest = rules.Pieces.Length > 0 ? 150 : 12;
        Gen.Select(
            RandomModels.Pairs(rules, Gen.Int[0, longest]),
            RandomModels.Text(rules, Gen.Int[0, longest]).Array[60, 140],
            Gen.Int[0, 70]).Sample(3, model, input =>
        {
            var ((query, related), others, copies) = input;
            string[] targets =
                [.. others, .. Enumerable.Range(0, copies).Select(cut => related[Math.Min(cut, related.Length)..]), ""];
            var expected = targets.Select(target => aligner.Score(query, target)).ToArray();
            var set = aligner.Prepare(targets);
            Widths.ForEach(() =>
            {
                var scores = new double[set.Count];
                aligner.Score(query, set, scores);
                Assert.Equal(expected, scores);

                // A least score that a target just reaches shows a bound that is too low by any amount.
                foreach (var least in aligner is ILocalAligner ? expected.OrderDescending().Distinct().Take(6) : [])
                {
                    ((ILocalAligner)aligner).Screen(query, set, least, scores);
                    Assert.Equal(expected.Select(score => score >= least ? score : double.NegativeInfinity), scores);
                }
            });
        });
    }

    private static void Check(int model, Gen<int> lengths, int count)
    {
        var (rules, aligner) = RandomModels.Get(model);
        RandomModels.Pairs(rules, lengths).Sample(count, model, pair =>
        {
            var (query, target) = pair;
            var first = aligner.Align(query, target);
            Plain.Near(Plain.Score(rules, query, target), rules.Sign * first.Score);
            Plain.Rescore(rules, query, target, first);
            Plain.Near(first.Score, aligner.ScoreAligned(first.AlignedQuery, first.AlignedTarget));
            Widths.ForEach(() =>
            {
                Assert.Equal(first.Score, aligner.Score(query, target));
                Assert.Equal(
                    Plain.Describe(first),
                    Plain.Describe(aligner.Align(Encoding.ASCII.GetBytes(query), Encoding.ASCII.GetBytes(target))));
            });
        });
    }
}

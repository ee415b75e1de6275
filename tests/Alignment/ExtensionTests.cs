using BioGen.Tests.Aligners.Oracles;
using CsCheck;

namespace BioGen.Tests.Aligners;

public class ExtensionTests
{
    [Theory]
    [MemberData(nameof(PairTests.All), MemberType = typeof(PairTests))]
    public void Extensions_agree_with_the_oracle(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        Gen.Select(RandomModels.Pairs(rules, Gen.Int[4, 70]), Gen.Int[0, 70], Gen.Double[0, 8])
            .Sample(10, model, input =>
        {
            var ((query, target), position, depth) = input;
            var start = Math.Min(position, Math.Min(query.Length, target.Length) - 1);
            if (start < 0)
                return;

            var (seed, xDrop) = (new Seed(start, start, 1), depth * rules.Scores.Max(Math.Abs));
            var sides = new[]
            {
                (Reversed(query[..start]), Reversed(target[..start])),
                (query[(start + 1)..], target[(start + 1)..]),
            };
            var seedScore = rules.Pair(query[start], target[start]);
            Plain.Near(
                seedScore + sides.Sum(side => Ungapped(rules, side.Item1, side.Item2, xDrop)),
                rules.Sign * aligner.ExtendUngapped(query, target, seed, xDrop).Score);
            var expected = seedScore + sides.Sum(side => Gapped(rules, side.Item1, side.Item2, xDrop));
            Widths.ForEach(() =>
            {
                var extended = aligner.Extend(query, target, seed, xDrop);
                Plain.Rescore(rules, query, target, extended, checksEnds: false);
                Plain.Near(expected, rules.Sign * extended.Score);
            });
        });
    }

    [Fact]
    public void An_extension_runs_on_past_its_first_window_and_reads_no_further_than_it_must()
    {
        var clone = Repository.Sequence("Z69719.fasta");
        var query = clone[2000..3000] + clone[3004..5000];
        var extended = DnaLocal.Default.Extend(query, clone[..30000] + "!", new Seed(1500, 3504, 11), xDrop: 30);
        Assert.Equal(Plain.Describe(DnaLocal.Default.Align(query, clone)), Plain.Describe(extended));
    }

    [Fact]
    public void A_seed_outside_the_sequences_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(
            "seed", () => DnaLocal.Default.Extend("ACGT", "ACGT", new Seed(2, 0, 3), 10));

    private static string Reversed(string text) => string.Concat(text.Reverse());

    private static double Ungapped(Rules rules, string query, string target, double xDrop)
    {
        double score = 0, best = 0;
        for (var i = 0; i < Math.Min(query.Length, target.Length) && score >= best - xDrop; i++)
            best = Math.Max(best, score += rules.Pair(query[i], target[i]));
        return best;
    }

    /// <summary>Every cell, column by column; a gap may pass over dropped cells.</summary>
    private static double Gapped(Rules rules, string query, string target, double xDrop)
    {
        var cells = new Dictionary<(int, int), (double NoInsertion, double NoDeletion)>();
        var best = 0.0;
        for (var j = 0; j <= target.Length; j++)
        {
            var least = best - xDrop;
            for (var i = 0; i <= query.Length; i++)
            {
                var pair = i + j == 0 ? 0
                    : cells.TryGetValue((i - 1, j - 1), out var before)
                        ? Math.Max(before.NoInsertion, before.NoDeletion) + rules.Pair(query[i - 1], target[j - 1])
                    : double.NegativeInfinity;
                var (noInsertion, noDeletion) = (pair, pair);
                for (var k = 1; k <= Math.Max(i, j); k++)
                {
                    noInsertion = cells.TryGetValue((i, j - k), out var left)
                        ? Math.Max(noInsertion, left.NoDeletion - rules.Cost(k))
                        : noInsertion;
                    noDeletion = cells.TryGetValue((i - k, j), out var above)
                        ? Math.Max(noDeletion, above.NoInsertion - rules.Cost(k))
                        : noDeletion;
                }

                if (Math.Max(noInsertion, noDeletion) >= least)
                    cells[(i, j)] = (noInsertion, noDeletion);
                best = Math.Max(best, Math.Max(noInsertion, noDeletion));
            }
        }

        return best;
    }
}

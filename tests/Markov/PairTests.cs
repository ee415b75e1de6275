using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

public class PairTests
{
    private static readonly PlainPair[] Plain = [.. Enumerable.Range(0, 10).Select(seed => new PlainPair(seed))];

    private static readonly Func<string, IPairHiddenMarkovModel> Compiled =
        new UserProject([.. Plain.Select((model, index) => model.Source($"M{index}"))])
            .Defaults<IPairHiddenMarkovModel>();

    [Fact]
    public void Every_algorithm_agrees_with_the_list_of_all_alignments()
    {
        for (var round = 0; round < 250; round++)
        {
            var (plain, model) = (Plain[round % 10], Compiled($"M{round % 10}"));
            var (query, target) = (
                RandomModels.Dna(round / 10 % 5, round, "ACGTaN"),
                RandomModels.Dna(round / 50, -round - 1000, "ACGTR"));
            var ways = plain.Ways(query, target);
            var (total, posterior) = (ways.Sum(way => way.Probability), new double[query.Length * target.Length]);
            var best = ways.OrderByDescending(way => Math.Round(Math.Log(way.Probability), 10))
                .ThenBy(way => string.Concat(way.States.Reverse()), StringComparer.Ordinal)
                .FirstOrDefault();
            double[] shares = [.. posterior.Select((_, cell) =>
                ways.Where(way => way.Path.Contains(cell)).Sum(way => way.Probability) / total)];
            Widths.ForEach(() =>
            {
                Near.Equal(Math.Log(total), model.Forward(query, target));
                var viterbi = model.Viterbi(query, target);
                Near.Equal(Math.Log(best?.Probability ?? 0), viterbi.Score);
                Assert.Equal(string.Concat(best?.States.Select(state => plain.Kinds[state]) ?? []), Columns(viterbi));
                if (best is null)
                {
                    Assert.Throws<ImpossibleSequenceException>(() => model.Posterior(query, target, posterior));
                    return;
                }

                Near.Equal(Math.Log(total), model.Posterior(query, target, posterior));
                Near.Equal(shares, posterior);
                var accurate = model.MaximumExpectedAccuracy(query, target);
                Near.Equal(MostAccurate(shares, query.Length, target.Length, target.Length), accurate.Score);
                Near.Equal(accurate.Score, Pairs(Columns(accurate), target.Length).Sum(cell => shares[cell]));
            });
        }
    }

    [Fact]
    public void A_long_pair_is_traced_through_checkpoints_and_rescores_to_its_score()
    {
        var query = RandomModels.Dna(1500, 1);
        var target = query.Remove(100, 30).Insert(900, "GGGGTTT")[..1300];
        var plain = new PlainPair(0);
        var sums = new List<double>();
        Widths.ForEach(() =>
        {
            var alignment = Compiled("M0").Viterbi(query, target);
            Near.Equal(
                plain.Rescore(query, target, [.. Columns(alignment).Select(kind => plain.Kinds.IndexOf(kind))]),
                alignment.Score);
            sums.Add(Compiled("M0").Forward(query.AsSpan(0, 300), target.AsSpan(0, 211)));
        });
        Assert.All(sums, sum => Near.Equal(sums[^1], sum));
    }

    [Fact]
    public void The_globins_are_related_and_their_reversal_is_not()
    {
        var (alpha, beta) = (Repository.Sequence("HBA_HUMAN.fasta"), Repository.Sequence("HBB_HUMAN.fasta"));
        var model =
            ProteinPairs.Default.WithSubstitutions(new SubstitutionMatrix(Alphabets.Protein, match: 5, mismatch: -1));

        Near.Equal(1, model.Row("Match.emits").Probabilities.Sum());
        Assert.True(model.LogOddsBits(alpha, beta, endProbability: 0.005) > 50);
        Assert.True(model.LogOddsBits(alpha, string.Concat(beta.Reverse()), endProbability: 0.005) < 5);
        Near.Equal(
            (model.Forward(alpha, beta) / Math.Log(2)) + ((alpha.Length + beta.Length) * Math.Log2(20)),
            model.LogOddsBits(alpha, beta));
        Assert.InRange(model.MaximumExpectedAccuracy(alpha, beta).Identity, 0.4, 0.47);
    }

    [Fact]
    public void Bad_input_is_named_and_a_warm_call_allocates_nothing()
    {
        var (model, posterior, huge) = (ProteinPairs.Default, new double[70], new string('A', 20_000));

        var unknown = Assert.Throws<InvalidSymbolException>(() => model.Forward("ARN", "AR1"));
        Assert.Equal(("target", 2), (unknown.Sequence, unknown.Position));
        Assert.Equal(
            "posterior", Assert.Throws<ArgumentException>(() => model.Posterior(huge, "AR", posterior)).ParamName);
        Assert.Contains(
            "the limit is", Assert.Throws<ArgumentException>(() => model.MaximumExpectedAccuracy(huge, huge)).Message);
        Assert.Equal(0, Allocations.Of(() => model.Posterior("HEAGAWGHEE"u8, "PAWHEAE"u8, posterior)));
    }

    private static string Columns(Alignment alignment) =>
        string.Concat(alignment.Cigar.Select(run => new string("MMID"[(int)run.Operation], run.Length)));

    private static IEnumerable<int> Pairs(string columns, int m) => columns.Index().Where(column => column.Item == 'M')
        .Select(column => (columns[..column.Index].Count(kind => kind != 'D') * m)
            + columns[..column.Index].Count(kind => kind != 'I'));

    private static double MostAccurate(double[] shares, int i, int j, int m) => i == 0 || j == 0 ? 0 : Math.Max(
        shares[((i - 1) * m) + j - 1] + MostAccurate(shares, i - 1, j - 1, m),
        Math.Max(MostAccurate(shares, i - 1, j, m), MostAccurate(shares, i, j - 1, m)));
}

using BioGen.Tests.Markov.Oracles;
using CsCheck;

namespace BioGen.Tests.Markov;

/// <summary>Every algorithm against the list of all paths, on random small models.</summary>
public class EnumerationTests
{
    private const int ModelCount = 40;

    private static readonly PlainHmm[] Plain = [.. Enumerable.Range(0, ModelCount).Select(RandomModels.Small)];

    private static readonly Func<string, IHiddenMarkovModel> Compiled =
        new UserProject([.. Plain.Select((model, index) => model.Source($"M{index}"))]).Defaults<IHiddenMarkovModel>();

    private static readonly Gen<string> Sequences = Gen.OneOf(
        Gen.String[Gen.Char["ACGT"], 0, 6], Gen.String[Gen.Char["ACGTacguNRB"], 0, 5]);

    [Fact]
    public void Forward_and_backward_sum_all_paths() => ForAll((_, model, sequence, ways) =>
    {
        Near.Equal(Math.Log(ways.Sum(way => way.Probability)), model.Forward(sequence));
        Near.Equal(
            Math.Log(ways.Sum(way => way.Probability)), model.Backward(System.Text.Encoding.ASCII.GetBytes(sequence)));
    });

    [Fact]
    public void Viterbi_finds_the_best_path_and_among_equals_the_lowest_states() => ForAll((_, model, sequence, ways) =>
    {
        var (path, best) = (new int[sequence.Length], ways.Select(way => way.Probability).DefaultIfEmpty().Max());
        Near.Equal(Math.Log(best), model.Viterbi(sequence, path));
        if (best > 0)
            Assert.Equal(ways.Where(way => way.Probability > best * (1 - 1e-12))
                .MinBy(way => string.Concat(way.Path.Reverse()), StringComparer.Ordinal)!.Path, path);
    });

    [Fact]
    public void The_joint_probability_sums_the_silent_ways_of_a_path() => ForAll((plain, model, sequence, ways) =>
    {
        foreach (var path in ways.Take(2)
            .Select(way => way.Path)
            .Append(new Random(ways.Count).GetItems(plain.Emitting, sequence.Length)))
            Near.Equal(
                Math.Log(ways.Where(way => way.Path.SequenceEqual(path)).Sum(way => way.Probability)),
                model.LogJoint(sequence, path));
    });

    [Fact]
    public void Posteriors_and_their_decodings_follow_the_share_of_paths() => ForAll((plain, model, sequence, ways) =>
    {
        var posterior = new double[sequence.Length * plain.Emitting.Length];
        if (ways.Count == 0)
        {
            Assert.Throws<ImpossibleSequenceException>(() => model.Posterior(sequence, posterior));
            return;
        }

        var total = ways.Sum(way => way.Probability);
        double Share(int t, Func<int, bool> isMeant) =>
            ways.Where(way => isMeant(way.Path[t])).Sum(way => way.Probability) / total;
        Near.Equal(Math.Log(total), model.Posterior(sequence, posterior));
        Near.Equal(
            [.. sequence.SelectMany((_, t) => plain.Emitting.Select(state => Share(t, other => other == state)))],
            posterior);

        string[] Labels(Decoding method) =>
            [.. model.Decode(sequence, method).SelectMany(segment => Enumerable.Repeat(segment.Label, segment.Length))];
        Assert.Equal(
            sequence.Select((_, t) =>
                plain.States[plain.Emitting.MaxBy(state => Math.Round(Share(t, other => other == state), 10))].Label),
            Labels(Decoding.PosteriorByState));
        Assert.Equal(
            sequence.Select((_, t) =>
                model.Labels.MaxBy(label => Math.Round(Share(t, state => plain.States[state].Label == label), 10))),
            Labels(Decoding.PosteriorByLabel));
    });

    [Fact]
    public void Baum_Welch_sets_each_row_to_its_expected_counts() => ForAll((plain, model, sequence, ways) =>
    {
        var once = new TrainingOptions { MaxIterations = 1 };
        if (ways.Count == 0)
            Assert.Equal(
                "sequence 0",
                Assert.Throws<ImpossibleSequenceException>(() => model.BaumWelch([new(sequence)], once)).Sequence);
        else
            AssertCounts(plain, model, sequence, ways, model.BaumWelch([new(sequence)], once).Model, pseudocount: 0);
    });

    [Fact]
    public void Known_labels_leave_only_the_paths_that_have_them() => ForAll((plain, model, sequence, ways) =>
    {
        if (ways.Count == 0 || sequence.Length < 3)
            return;

        var label = plain.States[ways[^1].Path[1]].Label;
        var allowed = ways.FindAll(way => plain.States[way.Path[1]].Label == label);
        var result = model.BaumWelch(
            [new(sequence) { Known = [new Segment(1, 2, label)] }], new() { MaxIterations = 1 });
        Near.Equal(Math.Log(allowed.Sum(way => way.Probability)), result.LogLikelihoods[0]);
        AssertCounts(plain, model, sequence, allowed, result.Model, pseudocount: 0);
    });

    [Fact]
    public void Counting_and_Viterbi_training_follow_one_path() => ForAll((plain, model, sequence, ways) =>
    {
        var path = new int[sequence.Length];
        if (double.IsInfinity(model.Viterbi(sequence, path)))
            return;

        var along = ways.FindAll(way => way.Path.SequenceEqual(path));
        AssertCounts(
            plain,
            model,
            sequence,
            along,
            model.Estimate([(sequence, path)], new() { Pseudocount = 0.5 }),
            pseudocount: 0.5);
        AssertCounts(
            plain,
            model,
            sequence,
            along,
            model.ViterbiTraining([new(sequence)], new() { MaxIterations = 1 }).Model,
            pseudocount: 0);
    });

    [Fact]
    public void Samples_come_as_often_as_their_probability_says()
    {
        const int draws = 2000;
        foreach (var index in Enumerable.Range(0, 12))
        {
            var model = Compiled($"M{index}");
            var samples = Enumerable.Range(0, draws)
                .Select(seed => model.Sample(3, seed * 7919))
                .Where(sample => sample.Sequence.Length == (Plain[index].HasEnd ? 1 : 3));
            foreach (var same in samples.GroupBy(sample => (sample.Sequence, string.Concat(sample.Path))))
            {
                var expected = draws * Math.Exp(model.LogJoint(same.First().Sequence, same.First().Path));
                Assert.True(
                    expected > 0 && Math.Abs(same.Count() - expected) < 4 + (5 * Math.Sqrt(expected)),
                    $"M{index} drew {same.Key} {same.Count()} times, not {expected}");
            }
        }
    }

    [Fact]
    public void Long_sequences_agree_with_the_tables_and_training_never_lowers_their_likelihood()
    {
        foreach (var (index, plain) in Plain.Index().Where(model => !model.Item.HasEnd))
        {
            var model = Compiled($"M{index}");
            var sequence = model.Sample(index % 4 == 1 ? 17_000 : 400, index).Sequence;
            TopologyTests.AssertAgrees(plain, model, index % 2 == 0 ? sequence : sequence[..^5] + "NN");
            var history = model.BaumWelch([new(sequence), new(sequence[..50] + "N")], new()
            {
                MaxIterations = 8,
                Tolerance = 0,
            }).LogLikelihoods;
            Assert.All(
                history.Zip(history.Skip(1)),
                step => Assert.True(step.Second >= step.First - 1e-8, $"M{index}: {step}"));
        }
    }

    private static void AssertCounts(
        PlainHmm plain,
        IHiddenMarkovModel before,
        string sequence,
        List<Way> ways,
        IHiddenMarkovModel after,
        double pseudocount)
    {
        var counts = new Dictionary<(string, string), double>();
        Enumeration.Count(plain, sequence, ways, counts);
        foreach (var (old, row) in before.Rows.Zip(after.Rows))
        {
            double[] seen = [.. row.Outcomes.Select(outcome => counts.GetValueOrDefault((row.Name, outcome)))];
            Near.Equal(
                seen.Sum() == 0
                    ? old.Probabilities
                    : [.. seen.Select(count => (count + pseudocount) / (seen.Sum() + (pseudocount * seen.Length)))],
                row.Probabilities);
        }
    }

    private static void ForAll(Action<PlainHmm, IHiddenMarkovModel, string, List<Way>> check)
    {
        var random = PCG.Parse("0N0XIzNsQ0O2");
        for (var round = 0; round < 15 * ModelCount; round++)
        {
            var index = round % ModelCount;
            var sequence = Sequences.Generate(random, null, out _);
            sequence = sequence[..Math.Min(
                sequence.Length, Plain[index].Emitting.Length < Plain[index].States.Length ? 4 : 6)];
            try
            {
                check(Plain[index], Compiled($"M{index}"), sequence, Enumeration.Ways(Plain[index], sequence));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"'{sequence}' on {Plain[index].Source($"M{index}")}", failure);
            }
        }
    }
}

using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

/// <summary>Silent states and training, against the list of all paths.</summary>
public class PairTrainingTests
{
    private static readonly TrainingOptions OneRound = new() { MaxIterations = 1, FixedRows = ["background"] };

    private static readonly (string, string)[] Pairs = [("ACG", "AG"), ("T", "TNC"), ("GR", "GA"), ("", "C"), ("", "")];

    [Fact]
    public void Silent_states_agree_with_the_list_of_all_paths()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var model = Routed.Default.WithRandomNumbers(seed);
            foreach (var (query, target) in Pairs)
            {
                var paths = Paths(model, query, target);
                Widths.ForEach(() =>
                {
                    Near.Equal(Math.Log(paths.Sum(path => path.Chance)), model.Forward(query, target));

                    // Viterbi sums the readings of a code, which the list keeps apart.
                    if (!(query + target).All("ACGT".Contains))
                        return;

                    var (best, found) = (paths.MaxBy(path => path.Chance)!, model.Viterbi(query, target));
                    Near.Equal(Math.Log(best.Chance), found.Score);
                    Near.Equal(best.Chance, paths.Where(path => Fits(path, found)).Max(path => path.Chance));
                });
            }
        }
    }

    [Fact]
    public void A_round_of_baum_welch_gives_the_expected_counts()
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var model = Routed.Default.WithRandomNumbers(seed);
            var paths = Pairs.Select(pair => Paths(model, pair.Item1, pair.Item2));
            Widths.ForEach(() => AssertCounted(paths, model.BaumWelch(Pairs, OneRound).Model));
        }
    }

    [Fact]
    public void A_round_on_alignments_counts_the_paths_that_fit_them()
    {
        var model = Routed.Default.WithRandomNumbers(1);
        var alignments = Array.ConvertAll(Pairs, pair => model.Viterbi(pair.Item1, pair.Item2));
        AssertCounted(
            Pairs.Zip(
                alignments, (pair, given) => Paths(model, pair.Item1, pair.Item2).FindAll(path => Fits(path, given))),
            model.Estimate(alignments.Select(given => (given.AlignedQuery, given.AlignedTarget)), OneRound));
    }

    [Fact]
    public void Estimate_counts_and_names_an_alignment_that_cannot_be()
    {
        var model = ProteinPairs.Default.Estimate([("AAR-.N", "A-RW-N")]);
        Near.Equal(1.0 / 3, model.Row("Match.emits").Probabilities[0]);
        Near.Equal(2.0 / 8, model.Row("background").Probabilities[Alphabets.Protein.IndexOf('R')]);
        var failure = Assert.Throws<ImpossibleSequenceException>(
            () => ProteinPairs.Default.Estimate([("A", "A"), ("AR-", "A-W")]));
        Assert.Equal(("alignment 1", 2), (failure.Sequence, failure.Position));
    }

    [Fact]
    public void Long_pairs_train_through_checkpoints_uphill_and_alike_on_any_threads()
    {
        var query = RandomModels.Dna(400, 1);
        (string, string)[] pairs = [(query, query.Remove(100, 9)), (query[..90], query[..80] + "TT")];
        var results = Enumerable.Range(1, 2)
            .Select(threads => Routed.Default.BaumWelch(pairs, new() { MaxIterations = 2, Threads = threads }))
            .ToList();
        Assert.Equal(results[0].Model.ToJson(), results[1].Model.ToJson());
        Assert.Equal(results[0].LogLikelihoods.Order(), results[0].LogLikelihoods);
        Near.Equal(results[0].LogLikelihood, pairs.Sum(pair => results[0].Model.Forward(pair.Item1, pair.Item2)));
        var all = pairs[0].Item2 + pairs[1].Item2;
        Assert.Equal((double)all.Count('A') / all.Length, results[0].Model.Row("Match.emits").Probabilities[0], 0.01);
    }

    [Fact]
    public void Silent_states_are_saved_and_declared_again()
    {
        var model = Routed.Default.WithRandomNumbers(3);
        var again = new UserProject(model.ToDeclaration())
            .Defaults<IPairHiddenMarkovModel>()("Routed");
        Near.Equal(model.Forward("ACG", "AG"), again.Forward("ACG", "AG"));
        Assert.Equal(model.ToJson(), Routed.Default.WithJson(model.ToJson()).ToJson());
    }

    private static bool Fits(Path path, Alignment alignment) =>
        path.Columns == string.Concat(
            alignment.Cigar.Select(run => new string("MMID"[(int)run.Operation], run.Length)));

    private static void AssertCounted(IEnumerable<List<Path>> examples, Routed trained)
    {
        var uses = examples
            .SelectMany(paths => paths.Sum(path => path.Chance) is var total
                ? paths.SelectMany(path => path.Uses, (path, use) => (use, Share: path.Chance / total))
                : [])
            .ToLookup(each => each.use, each => each.Share);
        foreach (var row in trained.Rows.Where(row => uses.Any(use => use.Key.Row == row.Name)))
        {
            var counts = row.Outcomes.Select(outcome => uses[(row.Name, outcome)].Sum()).ToList();
            Near.Equal([.. counts.Select(count => count / counts.Sum())], [.. row.Probabilities]);
        }
    }

    /// <summary>Every path, and with it every reading of the IUPAC codes.</summary>
    private static List<Path> Paths(Routed model, string query, string target)
    {
        var paths = new List<Path>();
        Leave("start", new(1, "", []), 0, 0);
        return paths;

        void Leave(string row, Path path, int i, int j)
        {
            foreach (var (next, chance) in model.Row(row).Outcomes.Zip(model.Row(row).Probabilities))
            {
                var moved = new Path(path.Chance * chance, path.Columns, [.. path.Uses, (row, next)]);
                if (next == "(end)")
                    paths.AddRange(i == query.Length && j == target.Length ? [moved] : []);
                else if (next is "Hub" or "Gap")
                    Leave($"{next}.to", moved, i, j);
                else
                    Emit(next, moved, i, j);
            }
        }

        void Emit(string state, Path path, int i, int j)
        {
            var (i2, j2) = (state == "Delete" ? i : i + 1, state.EndsWith("Insert", StringComparison.Ordinal) ? j : j
                + 1);
            if (i2 > query.Length || j2 > target.Length)
                return;

            var (row, letters) = (model.Row($"{state}.emits"), query[i..i2] + target[j..j2]);
            var column = i2 == i ? 'D' : j2 == j ? 'I' : 'M';
            foreach (var (word, chance) in row.Outcomes.Zip(row.Probabilities))
            {
                if (word.Zip(letters).All(pair => PlainHmm.Meaning(pair.Second).Contains(pair.First)))
                    Leave($"{state}.to",
                        new(path.Chance * chance, path.Columns + column, [.. path.Uses, (row.Name, word)]), i2, j2);
            }
        }
    }

    private sealed record Path(double Chance, string Columns, (string Row, string Outcome)[] Uses);
}

/// <summary>
/// Several silent ways between the same states, a silent way to the end, and two states for one kind of column.
/// </summary>
[PairHiddenMarkovModel(Alphabets.Dna)]
internal partial class Routed
{
    public enum State : byte
    {
        [Start(0.2), Silent, To(Insert, 0.3), To(LongInsert, 0.2), To(Delete, 0.5)] Gap,
        [Start(0.4), EmitsPair(Identity = 0.9), To(Match, 0.8), To(Hub, 0.1), To(Gap, 0.1)] Match,
        [Start(0.4), Silent, To(Match, 0.5), To(Gap, 0.2), To(Delete, 0.1), End(0.2)] Hub,
        [EmitsQuery, To(Hub, 0.7), To(Insert, 0.3)] Insert,
        [EmitsQuery, To(Match, 0.1), To(LongInsert, 0.8), End(0.1)] LongInsert,
        [EmitsTarget, To(Hub, 0.6), To(Delete, 0.3), End(0.1)] Delete,
    }
}

using System.Numerics;
using BioGen.Tests.Aligners.Oracles;
using CsCheck;

namespace BioGen.Tests.Aligners;

/// <summary>Co-optimal and suboptimal alignments.</summary>
public class AlternativeTests
{
    public static TheoryData<int> Local => RandomModels.Where(rules => rules.IsLocal);

    /// <summary>Ties are only well defined where all numbers are decimals.</summary>
    public static TheoryData<int> WithDecimals => RandomModels.Where(rules =>
        rules.Scores.Append(rules.Cost(1))
            .Append(rules.Cost(2))
            .All(number => Math.Abs(Math.Round(number, 1) - number) < 1e-9) && rules.Cost(1) > 0);

    [Theory]
    [MemberData(nameof(WithDecimals))]
    public void All_optimal_alignments_are_those_that_enumeration_finds(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        RandomModels.Text(rules with { Letters = rules.Letters[..2] }, Gen.Int[0, 5]).Array[2].Sample(12, model, pair =>
        {
            var (query, target) = (pair[0], pair[1]);
            var best = Plain.Score(rules, query, target);
            var expected = Plain.Paths(rules, query.Length, target.Length)
                .Where(path => Plain.Running(rules, query, target, path.Row, path.Column, path.Path) is var running
                    && Math.Abs(running[^1] - best) < 1e-6
                    && (!rules.IsLocal || IsTrimmed(path.Path, running)) && !SkirtsFreeStart(rules, path))
                .Select(path => path.Path == "" ? "" : $"{path}")
                .Distinct()
                .Order(StringComparer.Ordinal);
            var all = aligner.AlignAllOptimal(query, target).ToList();
            Assert.Equal(expected, all
                .Select(one => one.Length == 0 ? "" : $"{(one.QueryStart, one.TargetStart, Plain.PathOf(one))}")
                .Order(StringComparer.Ordinal));
            Assert.Equal(all.Count, aligner.CountOptimal(query, target));
            Assert.Equal(Plain.Describe(all[0]), Plain.Describe(aligner.Align(query, target)));
        });
    }

    [Fact]
    public void The_count_passes_64_bits()
    {
        var choices = Enumerable.Range(1, 100).Aggregate(BigInteger.One, (count, k) => count * (100 + k) / k);
        Assert.Equal(choices, Edits.Default.CountOptimal(new string('A', 100), new string('A', 200)));
        Assert.Equal(
            "100D100=",
            Edits.Default.AlignAllOptimal(new string('A', 100), new string('A', 200)).First().Cigar.ToString());
    }

    [Theory]
    [MemberData(nameof(Local))]
    public void Each_suboptimal_alignment_is_the_best_without_the_earlier_pairs(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        RandomModels.Pairs(rules, Gen.OneOf(Gen.Int[0, 40], Gen.Int[130, 170])).Sample(4, model, pair =>
        {
            var (query, target) = (pair.Query, pair.Target + pair.Target[(pair.Target.Length / 2)..]);
            CheckSeries(
                rules, query, target, () => ((ILocalAligner)aligner).AlignSuboptimal(query, target), (_, _) => true);
            CheckSeries(rules, target, target, () => ((ILocalAligner)aligner).FindRepeats(target), (i, j) => i < j);
        });
    }

    [Fact]
    public void The_best_repeat_of_a_human_clone_is_found_again_by_aligning_its_copies()
    {
        var clone = Repository.Sequence("Z69719.fasta")[..9000];
        var repeats = DnaLocal.Default.FindRepeats(clone, minScore: 100).ToList();
        Assert.NotEmpty(repeats);
        Assert.Equal(repeats.Select(repeat => repeat.Score).OrderDescending(), repeats.Select(repeat => repeat.Score));
        var best = repeats[0];
        Assert.Equal(best.Score, DnaLocal.Default.Score(
            clone.AsSpan()[best.QueryStart..best.QueryEnd], clone.AsSpan()[best.TargetStart..best.TargetEnd]));
    }

    private static bool IsTrimmed(
        string path, List<double> running) => Enumerable.Range(1, Math.Max(0, path.Length - 1))
        .Where(column => path[column - 1] == 'M' || path[column - 1] != path[column])
        .All(column => running[column] > 1e-6 && running[column] < running[^1] - 1e-6)
            && (path == "" || running[^1] > 1e-6);

    private static bool SkirtsFreeStart(Rules rules, (int Row, int Column, string Path) path) =>
        (path is (0, _, ['D', ..]) && rules.IsFree(FreeEnds.TargetStart))
            || (path is (_, 0, ['I', ..]) && rules.IsFree(FreeEnds.QueryStart));

    private static void CheckSeries(
        Rules rules, string query, string target, Func<IEnumerable<Alignment>> series, Func<int, int, bool> mayPair)
    {
        const int Count = 4;
        var found = series().Take(Count).ToList();
        Widths.ForEach(() => Assert.Equal(found.Select(Plain.Describe), series().Take(Count).Select(Plain.Describe)));
        var used = new HashSet<(int, int)>();
        for (var rank = 0; rank < Math.Min(found.Count + 1, Count); rank++)
        {
            var best = Plain.Best(
                rules, Plain.Table(rules, query, target, mayPair: (i, j) => mayPair(i, j) && !used.Contains((i, j))));
            Plain.Near(best, rank < found.Count ? found[rank].Score : 0);
            foreach (var alignment in found.Skip(rank).Take(1))
            {
                Plain.Rescore(rules, query, target, alignment);
                Assert.All(
                    Plain.Cells(alignment).Where(cell => cell.Step == 'M'),
                    cell => Assert.True(mayPair(cell.Row, cell.Column) && used.Add((cell.Row, cell.Column))));
            }
        }
    }
}

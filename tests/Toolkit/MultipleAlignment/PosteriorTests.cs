using System.Text;
using BioGen.Matrices;
using BioGen.Toolkit.MultipleAlignment.Progressive;

namespace BioGen.Tests.Toolkit.MultipleAlignment;

public class PosteriorTests
{
    [Fact]
    public void The_declared_overlaps_give_the_posteriors_of_a_plain_sum()
    {
        var random = new Random(1);
        var ancestor = random.GetString(Alphabets.Protein, 160);
        byte[] Relative(int start, int gap) => Encoding.ASCII.GetBytes(string.Concat(ancestor.Remove(70, gap)[start..]
            .Select(letter => random.Next(3) == 0 ? Alphabets.Protein[random.Next(20)] : letter)));
        byte[][] sequences = [Relative(5, 3), Relative(0, 0), Relative(40, 12), Relative(120, 1)];
        var scoring = new ProfileScoring(sequences, Blosum62.Default, GapModel.Affine(11, 1));
        var (query, intermediates, found) = (scoring.Codes[0], scoring.Codes[1..], new List<LetterPair>());
        Overlaps.For(scoring)
            .PreparePosteriors(intermediates.Select(codes => Overlaps.Spell(codes)))
            .Find(Overlaps.Spell(query), 1e-4, found);
        var table = found.ToDictionary(
            pair => (pair.Target, pair.QueryPosition, pair.TargetPosition), pair => pair.Probability);

        foreach (var (lane, intermediate) in intermediates.Index())
        {
            var (m, n) = (query.Length - 1, intermediate.Length - 1);
            var forward = Pairs(query, intermediate, scoring);
            var backward = Pairs([.. Enumerable.Reverse(query)], [.. Enumerable.Reverse(intermediate)], scoring);
            var cells = query.SelectMany((_, i) => intermediate.Select((_, j) => (I: i, J: j))).ToList();
            var total = cells.Where(cell => cell.I == m || cell.J == n).Sum(cell => forward[cell.I, cell.J]);
            foreach (var (i, j) in cells)
            {
                var odds = scoring.Odds[(query[i] * scoring.Letters) + intermediate[j]];
                var expected = forward[i, j] * backward[m - i, n - j] / odds / total;
                Assert.Equal(expected, table.GetValueOrDefault((lane, i, j)), 2e-4);
            }
        }
    }

    /// <summary>The odds of all paths from an edge that end in each pair, trying every length of gap.</summary>
    private static double[,] Pairs(byte[] query, byte[] target, ProfileScoring scoring)
    {
        var (open, extend) = (scoring.Open, scoring.Extend);
        double[] gaps = [.. Enumerable.Range(0, 200).Select(more =>
            Math.Exp(-extend - (1.3 * open) - (2 * extend * more)) + Math.Exp(
                -extend - (1.9 * open) - (extend / 5 * more)))];
        var pairs = new double[query.Length, target.Length];
        for (var i = 0; i < query.Length; i++)
        {
            for (var j = 0; j < target.Length; j++)
            {
                var paths = i == 0 || j == 0 ? 1 : pairs[i - 1, j - 1];
                for (var k = 2; k <= i && j > 0; k++)
                    paths += pairs[i - k, j - 1] * gaps[k - 2];
                for (var k = 2; k <= j && i > 0; k++)
                    paths += pairs[i - 1, j - k] * gaps[k - 2];
                pairs[i, j] = paths * scoring.Odds[(query[i] * scoring.Letters) + target[j]];
            }
        }

        return pairs;
    }
}

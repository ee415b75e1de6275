using BioGen.Tests.Aligners.Oracles;
using CsCheck;

namespace BioGen.Tests.Aligners;

public class BandTests
{
    [Theory]
    [MemberData(nameof(PairTests.All), MemberType = typeof(PairTests))]
    public void A_band_gives_the_best_alignment_inside_it(int model)
    {
        var (rules, aligner) = RandomModels.Get(model);
        Gen.Select(RandomModels.Pairs(rules, Gen.Int[0, 40]), Gen.Int[0, 25], Gen.Int[-8, 8]).Sample(15, model, input =>
        {
            var ((query, target), radius, diagonal) = input;
            var options = new AlignmentOptions { Band = new Band(radius, diagonal) };
            var table = Plain.Table(rules, query, target, isInside: (i, j) => Math.Abs(j - i - diagonal) <= radius);
            var expected = Plain.Best(rules, table);
            if (double.IsNegativeInfinity(expected))
            {
                Assert.Contains(
                    "the radius must be at least",
                    Assert.Throws<ArgumentException>(() => aligner.Score(query, target, options)).Message);
                return;
            }

            Assert.True(expected <= (rules.Sign * aligner.Score(query, target)) + 1e-6);
            Widths.ForEach(() =>
            {
                var banded = aligner.Align(query, target, options);
                Plain.Near(expected, rules.Sign * banded.Score);
                Plain.Rescore(rules, query, target, banded);
                Assert.Equal(banded.Score, aligner.Score(query, target, options));
                Assert.All(
                    Plain.Cells(banded), cell => Assert.InRange(cell.Column - cell.Row - diagonal, -radius, radius));
            });
            foreach (var (cell, filled) in table.Cast<double>()
                .Zip(aligner.FillTable(query, target, options).Cast<double>()))
                Plain.Near(cell, rules.Sign * filled);
        });
    }

    [Fact]
    public void A_band_that_covers_the_table_changes_nothing() => Assert.Equal(
        Plain.Describe(DnaGlobal.Default.Align("GATTACAGATTACA", "GATCAGATTTACA")),
        Plain.Describe(
            DnaGlobal.Default.Align("GATTACAGATTACA", "GATCAGATTTACA", new() { Band = new Band(int.MaxValue) })));
}

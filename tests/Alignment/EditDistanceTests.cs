using BioGen.Tests.Aligners.Oracles;
using CsCheck;

namespace BioGen.Tests.Aligners;

public class EditDistanceTests
{
    public static TheoryData<int> Models => [0, 1, 2, 3];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_bit_parallel_kernel_agrees_with_the_oracle(int model)
    {
        var aligner = new IAligner[]
        {
            Edits.Default,
            EditSearch.Default,
            PrefixEdits.Default,
            Spelling.Default,
        }[model];
        var letters = aligner.Matrix.Alphabet.ToUpperInvariant();
        var scores = letters.SelectMany(a => letters.Select(b => a == b ? 0.0 : 1)).ToArray();
        var rules = new Rules(AlignmentMode.Global, aligner.FreeEnds, letters, scores, "", k => k)
        {
            IsDistance = true,
            Pieces = [(0, 1)],
        };
        var lengths = Gen.Select(
            Gen.OneOf(1, 64, 128, 256, 512, 1024, 1400), Gen.Int[-1, 1], (count, offset) => count + offset);
        RandomModels.Pairs(rules, lengths).Sample(25, model, pair =>
        {
            var expected = -Plain.Gotoh(rules, pair.Query, pair.Target);
            Widths.ForEach(() => Assert.Equal(expected, aligner.Score(pair.Query, pair.Target)));
        });
    }

    [Fact]
    public void The_band_widens_until_a_rotated_sequence_fits()
    {
        var clone = Repository.Sequence("Z69719.fasta")[..12000];
        var rotated = clone[900..] + clone[..900];
        Assert.InRange(Edits.Default.Align(clone, rotated).Score, 1700, 1800);
        Widths.ForEach(() =>
            Assert.Equal(Edits.Default.Align(clone, rotated).Score, Edits.Default.Score(clone, rotated)));
    }

    [Fact]
    public void Other_numbers_leave_the_bit_parallel_kernel()
    {
        Assert.Equal(2, Edits.Default.With(UnitCosts.Default, GapModel.Linear(2)).Score("ACGT", "AGT"));
        Assert.Equal(5, Edits.Default.With(SpellingCosts.Default, Linear1.Default).Score("writers", "vintner"));
    }
}

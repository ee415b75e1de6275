using BioGen.Toolkit.Models;

namespace BioGen.Tests.Toolkit;

public class AlignersTests
{
    [Theory]
    [InlineData(AlignmentMode.Global)]
    [InlineData(AlignmentMode.Local)]
    [InlineData(AlignmentMode.SemiGlobal)]
    [InlineData(AlignmentMode.Overlap)]
    public void Three_pieces_run_as_a_concave_gap_and_score_as_every_length_would(AlignmentMode mode)
    {
        var (matrix, gap) = (new SubstitutionMatrix("ACGT", 2, -3), GapModel.Affine(
            new(4, 2), new(9, 1), new(30, 0.25)));
        var aligner = Aligners.Create(mode, matrix, gap);
        Assert.Equal($"{mode}Concave", aligner.GetType().Name);

        var query = Repository.Sequence("HBB-mRNA.fasta")[..400];
        var target = query.Remove(250, 60).Remove(150, 10).Insert(50, "CA");
        var general = Aligners.Create(mode, matrix, GapModel.General(gap.CostOf));
        Assert.Equal(general.Score(query, target), aligner.Score(query, target));
    }
}

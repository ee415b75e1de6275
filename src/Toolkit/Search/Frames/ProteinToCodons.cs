namespace BioGen.Toolkit.Search.Frames;

/// <summary>
/// Smith–Waterman for a protein against coding DNA whose frame may shift (Zhang, Pearson and Miller 1997). The numbers
/// here are stand-ins for those of <see cref="With(SubstitutionMatrix, GapPiece, double, Func{string, char})"/>.
/// </summary>
[AlignmentAutomaton(Alphabets.Protein, Alphabets.Dna, AlignmentMode.Local)]
internal sealed partial class ProteinToCodons
{
    public enum State : byte
    {
        [Initial, Final, Step(Coding, 1, 3, By = nameof(Codon))]
        [Step(Insert, 1, 0, Score = -12), Step(Delete, 0, 3, Score = -12)]
        [Step(Coding, 0, 1, Score = -15), Step(Coding, 0, 2, Score = -15)]
        [Step(Coding, 1, 2, Score = -15, By = nameof(Codon), TargetBefore = 1)]
        Coding,

        [Step(Coding, 0, 0), Step(Insert, 1, 0, Score = -1)]
        Insert,

        [Step(Coding, 0, 0), Step(Delete, 0, 3, Score = -1)]
        Delete,
    }

    public ProteinToCodons With(SubstitutionMatrix matrix, GapPiece gap, double shift, Func<string, char> translate)
    {
        var first = -gap.Open - gap.Extend;
        return With([0, first, first, -shift, -shift, -shift, 0, -gap.Extend, 0, -gap.Extend])
            .With(nameof(Codon), (query, target) => matrix[query[0], translate(target.ToString())]);
    }

    private static double Codon(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        query is "M" && target is "ATG" ? 5 : -1;
}

using BioGen;

namespace Splicing;

[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)]
internal partial class Bases;

// 1. Smith–Waterman with Gotoh's affine gaps, written out as states and steps.
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local)]
internal partial class AffineGaps
{
    public enum State : byte
    {
        [Initial, Final, Label("exon")]
        [Step<Bases>(Exon), Step(Insert, 1, 0, Score = -7), Step(Delete, 0, 1, Score = -7)]
        Exon,

        [Label("exon"), Step(Exon, 0, 0), Step(Insert, 1, 0, Score = -2)]
        Insert,

        [Label("exon"), Step(Exon, 0, 0), Step(Delete, 0, 1, Score = -2)]
        Delete,
    }
}

// 2. One more state: a gap in the transcript that costs the same at any length.
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local)]
internal partial class FreeIntrons
{
    public enum State : byte
    {
        [Initial, Final, Label("exon")]
        [Step<Bases>(Exon), Step(Insert, 1, 0, Score = -7), Step(Delete, 0, 1, Score = -7)]
        [Step(Intron, 0, 1, Score = -24)]
        Exon,

        [Label("exon"), Step(Exon, 0, 0), Step(Insert, 1, 0, Score = -2)]
        Insert,

        [Label("exon"), Step(Exon, 0, 0), Step(Delete, 0, 1, Score = -2)]
        Delete,

        [Label("intron"), Step(Intron, 0, 1), Step(Exon, 0, 0)]
        Intron,
    }
}

// 3. An intron starts with GT and ends with AG. The step that leaves it takes 28 bases, so it has at least 30.
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local)]
internal partial class Spliced
{
    public enum State : byte
    {
        [Initial, Final, Label("exon")]
        [Step<Bases>(Exon), Step(Insert, 1, 0, Score = -7), Step(Delete, 0, 1, Score = -7)]
        [Step(Intron, 0, 2, Score = -24, By = nameof(Donor))]
        Exon,

        [Label("exon"), Step(Exon, 0, 0), Step(Insert, 1, 0, Score = -2)]
        Insert,

        [Label("exon"), Step(Exon, 0, 0), Step(Delete, 0, 1, Score = -2)]
        Delete,

        [Label("intron"), Step(Intron, 0, 1), Step(Exon, 0, 28, By = nameof(Acceptor), Label = "intron")]
        Intron,
    }

    private static double Donor(ReadOnlySpan<char> target) => target switch { "GT" => 0, "GC" => -8, _ => -20 };

    private static double Acceptor(ReadOnlySpan<char> target) => target[^2..] is "AG" ? 0 : -20;
}

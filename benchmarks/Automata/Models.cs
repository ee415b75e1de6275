using BioGen.Benchmarks.Aligners;

namespace BioGen.Benchmarks.Automata;

/// <summary>Affine gaps that cost more in the target, and never touch a gap of the other kind.</summary>
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Global)]
internal partial class Lopsided
{
    public enum State : byte
    {
        [Initial, Final, Step<DnaScores>(Match), Step(Insert, 1, 0, Score = -7), Step(Delete, 0, 1, Score = -9)]
        Match,

        [Final, Step<DnaScores>(Match), Step(Insert, 1, 0, Score = -2)]
        Insert,

        [Final, Step<DnaScores>(Match), Step(Delete, 0, 1, Score = -1)]
        Delete,
    }
}

/// <summary>A transcript against its gene, with about the work for each cell that est2genome has.</summary>
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local)]
internal partial class Spliced
{
    public enum State : byte
    {
        [Initial, Final, Label("exon")]
        [Step<DnaScores>(Exon), Step(Insert, 1, 0, Score = -7), Step(Delete, 0, 1, Score = -7)]
        [Step(Intron, 0, 2, Score = -24, By = nameof(Donor))]
        Exon,

        [Label("exon"), Step(Exon, 0, 0), Step(Insert, 1, 0, Score = -2)]
        Insert,

        [Label("exon"), Step(Exon, 0, 0), Step(Delete, 0, 1, Score = -2)]
        Delete,

        [Label("intron"), Step(Intron, 0, 1), Step(Exon, 0, 2, By = nameof(Acceptor), Label = "intron")]
        Intron,
    }

    private static double Donor(ReadOnlySpan<char> target) => target switch { "GT" => 0, "GC" => -8, _ => -20 };

    private static double Acceptor(ReadOnlySpan<char> target) => target is "AG" ? 0 : -20;
}

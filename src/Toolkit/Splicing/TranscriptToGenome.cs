using static BioGen.Toolkit.Splicing.SpliceSites;

namespace BioGen.Toolkit.Splicing;

[SubstitutionMatrix(Alphabets.Dna, Match = 4, Mismatch = -6)]
internal sealed partial class TranscriptBases;

/// <summary>
/// A transcript against the sense strand of its gene, in half bits (after Mott 1997). Introns have at least 30 bases.
/// <see cref="SplicedAligner"/> turns both sequences, so that it meets the signals in either direction.
/// </summary>
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local)]
public sealed partial class TranscriptToGenome
{
    /// <summary>The states.</summary>
    public enum State : byte
    {
        /// <summary>Between two columns of an exon.</summary>
        [Initial, Final, Label("exon"), Step<TranscriptBases>(Exon)]
        [Step(Insert, 1, 0, Score = -11), Step(Delete, 0, 1, Score = -11)]
        [Step(Intron, 0, 2, Score = -14, By = nameof(Donor), TargetBefore = DonorBefore, TargetAfter = DonorAfter)]
        Exon,

        /// <summary>In bases that the genome lacks.</summary>
        [Label("exon"), Step(Exon, 0, 0), Step(Insert, 1, 0, Score = -4)]
        Insert,

        /// <summary>In bases that the transcript lacks.</summary>
        [Label("exon"), Step(Exon, 0, 0), Step(Delete, 0, 1, Score = -4)]
        Delete,

        /// <summary>In an intron.</summary>
        [Label("intron"), Step(Intron, 0, 1)]
        [Step(Exon, 0, MinIntron - 2, By = nameof(Acceptor), TargetAfter = AcceptorAfter, Label = "intron")]
        Intron,
    }

    private static double Donor(ReadOnlySpan<char> target) => SpliceSites.Donor(target);

    private static double Acceptor(ReadOnlySpan<char> target) => SpliceSites.Acceptor(target);
}

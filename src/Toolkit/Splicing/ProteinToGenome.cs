using BioGen.Toolkit.Sequences;
using static BioGen.Toolkit.Splicing.SpliceSites;

namespace BioGen.Toolkit.Splicing;

/// <summary>
/// A protein against the sense strand of its gene, in BLOSUM62's half bits, with frameshifts and with introns in all
/// three phases (after Gotoh 2000). A codon that an intron splits is scored from the two bases on its longer side.
/// </summary>
/// <remarks>
/// The tracks reward an alignment that runs from a start codon or to a stop codon. <c>first</c> is 0 at the protein's
/// first letter and −∞ elsewhere, and <c>unfinished</c> is −∞ at every letter, which leaves only the place after the
/// last.
/// </remarks>
[AlignmentAutomaton(Alphabets.Protein, Alphabets.Dna, AlignmentMode.Local)]
public sealed partial class ProteinToGenome
{
    private const int IntronOpen = -11;
    private const int Frameshift = -29;
    private const int WholeEnd = 14;
    private const int IntronRest = MinIntron - 2;

    /// <summary>The states.</summary>
    public enum State : byte
    {
        /// <summary>Before the start codon.</summary>
        [Initial, Step(Coding, 0, 0, Score = WholeEnd, By = nameof(StartCodon), TargetAfter = 3, QueryTrack = "first")]
        Start,

        /// <summary>Between two codons.</summary>
        [Initial, Final, Label("exon"), Step(Coding, 1, 3, By = nameof(Codon))]
        [Step(Insert, 1, 0, Score = -12), Step(Delete, 0, 3, Score = -12, By = nameof(SenseCodon))]
        [Step(
            Intron0,
            0,
            2,
            Score = IntronOpen,
            By = nameof(Donor),
            TargetBefore = DonorBefore,
            TargetAfter = DonorAfter)]
        [Step(Before1, 0, 1), Step(Before2, 1, 2, By = nameof(FirstTwoBases))]
        [Step(Coding, 0, 1, Score = Frameshift, Label = "frameshift")]
        [Step(Coding, 0, 2, Score = Frameshift, Label = "frameshift")]
        [Step(Coding, 1, 1, Score = Frameshift, Label = "frameshift")]
        [Step(Coding, 1, 2, Score = Frameshift, Label = "frameshift")]
        [Step(Stop, 0, 3, Score = WholeEnd, By = nameof(StopCodon), QueryTrack = "unfinished")]
        Coding,

        /// <summary>In amino acids that the genome lacks.</summary>
        [Label("exon"), Step(Coding, 0, 0), Step(Insert, 1, 0, Score = -2)]
        Insert,

        /// <summary>In codons that the protein lacks.</summary>
        [Label("exon"), Step(Coding, 0, 0), Step(Delete, 0, 3, Score = -2, By = nameof(SenseCodon))]
        Delete,

        /// <summary>In an intron between two codons.</summary>
        [Label("intron"), Step(Intron0, 0, 1)]
        [Step(Coding, 0, IntronRest, By = nameof(Acceptor), TargetAfter = AcceptorAfter, Label = "intron")]
        Intron0,

        /// <summary>After the first base of a split codon.</summary>
        [Label("exon")]
        [Step(
            Intron1,
            0,
            2,
            Score = IntronOpen,
            By = nameof(Donor),
            TargetBefore = DonorBefore,
            TargetAfter = DonorAfter)]
        Before1,

        /// <summary>In an intron of phase 1.</summary>
        [Label("intron"), Step(Intron1, 0, 1)]
        [Step(After1, 0, IntronRest, By = nameof(Acceptor), TargetAfter = AcceptorAfter)]
        Intron1,

        /// <summary>Before the last two bases of a split codon.</summary>
        [Label("intron"), Step(Coding, 1, 2, By = nameof(LastTwoBases))]
        After1,

        /// <summary>After the first two bases of a split codon.</summary>
        [Label("exon")]
        [Step(
            Intron2,
            0,
            2,
            Score = IntronOpen,
            By = nameof(Donor),
            TargetBefore = DonorBefore,
            TargetAfter = DonorAfter)]
        Before2,

        /// <summary>In an intron of phase 2.</summary>
        [Label("intron"), Step(Intron2, 0, 1)]
        [Step(After2, 0, IntronRest, By = nameof(Acceptor), TargetAfter = AcceptorAfter)]
        Intron2,

        /// <summary>Before the last base of a split codon.</summary>
        [Label("intron"), Step(Coding, 0, 1)]
        After2,

        /// <summary>After the stop codon.</summary>
        [Final, Label("exon")]
        Stop,
    }

    /// <summary>The same automaton for another genetic code.</summary>
    public ProteinToGenome With(GeneticCode code)
    {
        var scores = new CodonScores(code);
        return With(nameof(Codon), scores.Codon)
            .With(nameof(FirstTwoBases), scores.FirstTwoBases)
            .With(nameof(LastTwoBases), scores.LastTwoBases)
            .With(nameof(SenseCodon), (_, target) => scores.SenseCodon(target))
            .With(nameof(StopCodon), (_, target) => scores.StopCodon(target));
    }

    /// <summary>The best path for a whole protein, with the tracks that mark its two ends.</summary>
    /// <param name="protein">Amino acids, without a closing <c>*</c>.</param>
    /// <param name="genome">The sense strand.</param>
    /// <param name="options">A band, a memory limit and cancellation.</param>
    public AutomatonAlignment AlignProtein(
        ReadOnlySpan<byte> protein, ReadOnlySpan<byte> genome, AlignmentOptions options = default)
    {
        var (first, unfinished) = EndTracks(protein.Length);
        return Align(protein, genome, first, unfinished, options);
    }

    internal double ScoreProtein(ReadOnlySpan<byte> protein, ReadOnlySpan<byte> genome, AlignmentOptions options)
    {
        var (first, unfinished) = EndTracks(protein.Length);
        return Score(protein, genome, first, unfinished, options);
    }

    private static (double[] First, double[] Unfinished) EndTracks(int length)
    {
        double[] never = [.. Enumerable.Repeat(double.NegativeInfinity, length)];
        return (length == 0 ? [] : [0, .. never[1..]], never);
    }

    private static double Codon(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        CodonScores.Standard.Codon(query, target);

    private static double FirstTwoBases(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        CodonScores.Standard.FirstTwoBases(query, target);

    private static double LastTwoBases(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        CodonScores.Standard.LastTwoBases(query, target);

    private static double SenseCodon(ReadOnlySpan<char> target) => CodonScores.Standard.SenseCodon(target);

    private static double StopCodon(ReadOnlySpan<char> target) => CodonScores.Standard.StopCodon(target);

    private static double StartCodon(ReadOnlySpan<char> target) => target is "ATG" ? 0 : double.NegativeInfinity;

    private static double Donor(ReadOnlySpan<char> target) => SpliceSites.Donor(target);

    private static double Acceptor(ReadOnlySpan<char> target) => SpliceSites.Acceptor(target);
}

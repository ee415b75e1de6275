namespace BioGen.Tests.Automata;

[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)]
public partial class Bases;

// Affine gaps that cost more in the target, and never touch a gap of the other kind.
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Global)]
public partial class Lopsided
{
    public enum State : byte
    {
        [Initial, Final, Step<Bases>(Match), Step(Insert, 1, 0, Score = -7), Step(Delete, 0, 1, Score = -9)]
        Match,

        [Final, Step<Bases>(Match), Step(Insert, 1, 0, Score = -2)]
        Insert,

        [Final, Step<Bases>(Match), Step(Delete, 0, 1, Score = -1)]
        Delete,
    }
}

// A transcript against its gene.
[AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local)]
public partial class Spliced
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

        [Label("intron"), Step(Intron, 0, 1), Step(Exon, 0, 2, By = nameof(Acceptor), Label = "intron")]
        Intron,
    }

    private static double Donor(ReadOnlySpan<char> target) => target switch { "GT" => 0, "GC" => -8, _ => -20 };

    private static double Acceptor(ReadOnlySpan<char> target) => target is "AG" ? 0 : -20;
}

// A protein against DNA that may have frameshifts. The caller says where the DNA is doubtful.
[AlignmentAutomaton(Alphabets.Protein, Alphabets.Dna, AlignmentMode.SemiGlobal)]
public partial class Translated
{
    public enum State : byte
    {
        [Initial, Final, Step(Coding, 1, 3, By = nameof(Codon))]
        [Step(Coding, 1, 0, Score = -11), Step(Coding, 0, 3, Score = -11)]
        [Step(Coding, 0, 1, Score = -25, TargetTrack = "doubt"), Step(Coding, 1, 2, Score = -25, TargetTrack = "doubt")]
        Coding,
    }

    // A real model would look the codon up in a genetic code, and the pair in BLOSUM62.
    private static double Codon(ReadOnlySpan<char> query, ReadOnlySpan<char> target) =>
        target is "TAA" or "TAG" or "TGA" ? double.NegativeInfinity : query is "M" && target is "ATG" ? 5 : -1;
}

// Smith–Waterman with affine gaps, over a table that has rows for ambiguity codes and stops.
[AlignmentAutomaton(Alphabets.Protein, AlignmentMode.Local)]
public partial class Proteins
{
    public enum State
    {
        [Initial, Final, Step<Matrices.Blosum62>(Any), Step(Insert, 1, 0, Score = -12), Step(Delete, 0, 1, Score = -12)]
        Any,

        [Step(Any, 0, 0), Step(Insert, 1, 0, Score = -1)]
        Insert,

        [Step(Any, 0, 0), Step(Delete, 0, 1, Score = -1)]
        Delete,
    }
}

[AffineGap(Open = 11, Extend = 1)]
public partial class ProteinGap;

[Aligner<Matrices.Blosum62, ProteinGap>(AlignmentMode.Local)]
public partial class SmithWaterman;

// Each step is there to have its method replaced by one that watches.
[AlignmentAutomaton(Alphabets.Rna, "xyz", AlignmentMode.Global, Decimals = 1)]
public partial class Watched
{
    public enum State
    {
        [Initial, Final, Step(Any, 1, 0, By = nameof(OfQuery), QueryBefore = 1, QueryAfter = 2)]
        [Step(Any, 0, 1, By = nameof(OfTarget), TargetAfter = 1), Step(Any, 1, 1, By = nameof(OfBoth))]
        Any,
    }

    private static double OfQuery(ReadOnlySpan<char> query) => -0.01 * query.Length;

    private static double OfTarget(ReadOnlySpan<char> target) => -0.13 * target.Length;

    private static double OfBoth(ReadOnlySpan<char> target, ReadOnlySpan<char> query) => -query.Length - target.Length;
}

using BioGen.Matrices;

namespace BioGen.Tests.Release;

// One model for each kernel that release 0.1 writes. What it wrote for them is in ../Generated.
[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)] public partial class Bases;
[SubstitutionMatrix(Alphabets.Dna, Match = 0, Mismatch = 1, IsDistance = true)] public partial class Costs;
[LinearGap(1)] public partial class Linear;
[AffineGap(First = 10, Extend = 0.5)] public partial class Affine;
[AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)] public partial class TwoPieces;

[ConcaveGap]
public partial class Logarithmic
{
    public static double Cost(int length) => 11 + (4 * Math.Log(length));
}

[GeneralGap]
public partial class Codons
{
    public static double Cost(int length) => length % 3 == 0 ? 6 + length : 20 + length;
}

[Aligner<Costs, Linear>(AlignmentMode.Global)] public partial class Edits;
[Aligner<Bases, Linear>(AlignmentMode.Overlap)] public partial class Overlaps;
[Aligner<Bases, Affine>(AlignmentMode.Global)] public partial class Whole;
[Aligner<Nuc44, Affine>(AlignmentMode.Local)] public partial class Parts;
[Aligner<Bases, TwoPieces>(AlignmentMode.SemiGlobal)] public partial class Reads;
[Aligner<Bases, Logarithmic>(AlignmentMode.Global)] public partial class LongGaps;
[Aligner<Bases, Codons>(AlignmentMode.Local)] public partial class InFrame;

[MarkovChain(Alphabets.Dna, Table = """
          A     C     G     T
    A 0.180 0.274 0.426 0.120
    C 0.171 0.368 0.274 0.187
    G 0.161 0.339 0.375 0.125
    T 0.079 0.355 0.384 0.182
    """)]
public partial class Chain;

[HiddenMarkovModel(Alphabets.Dna)]
public partial class TwoStates
{
    public enum State : byte
    {
        [Start(0.5), Emits<Chain>, To(Rich, 0.99), To(Poor, 0.01)] Rich,
        [Start(0.5), Emits(0.3, 0.2, 0.2, 0.3), To(Rich, 0.01), To(Poor, 0.99)] Poor,
    }
}

[HiddenMarkovModel(Alphabets.Dna)]
public partial class WithSilence
{
    public enum State : byte
    {
        [Start(0.5), Emits<Chain>, Label("rich"), To(Rich, 0.9), To(Pause, 0.1)] Rich,
        [Silent, To(Poor, 1)] Pause,
        [Start(0.5), Emits(0.4, 0.1, 0.1, 0.4), To(Rich, 0.1), To(Poor, 0.8), End(0.1)] Poor,
    }
}

[HiddenMarkovModel(Alphabets.Dna)]
public partial class Dense
{
    [Transitions("""
           S0    S1    S2    S3    S4    S5    S6    S7
        S0 0.070 0.047 0.116 0.047 0.186 0.186 0.186 0.162
        S1 0.105 0.053 0.211 0.026 0.184 0.184 0.026 0.211
        S2 0.172 0.138 0.069 0.207 0.034 0.034 0.034 0.312
        S3 0.024 0.171 0.098 0.171 0.024 0.220 0.098 0.194
        S4 0.167 0.188 0.083 0.125 0.083 0.083 0.167 0.104
        S5 0.029 0.200 0.257 0.057 0.086 0.143 0.057 0.171
        S6 0.161 0.125 0.161 0.071 0.089 0.089 0.143 0.161
        S7 0.163 0.023 0.186 0.093 0.163 0.163 0.070 0.139
        """)]
    public enum State : byte
    {
        [Start(0.125), Emits(0.36, 0.24, 0.08, 0.32)] S0,
        [Start(0.125), Emits(0.391, 0.087, 0.13, 0.392)] S1,
        [Start(0.125), Emits(0.318, 0.273, 0.364, 0.045)] S2,
        [Start(0.125), Emits(0.381, 0.048, 0.238, 0.333)] S3,
        [Start(0.125), Emits(0.158, 0.158, 0.474, 0.21)] S4,
        [Start(0.125), Emits(0.043, 0.174, 0.391, 0.392)] S5,
        [Start(0.125), Emits(0.154, 0.269, 0.346, 0.231)] S6,
        [Start(0.125), Emits(0.214, 0.286, 0.179, 0.321)] S7,
    }
}

[HiddenMarkovModel(Alphabets.Dna)]
public partial class Banded
{
    public enum State : byte
    {
        [Start(1), Emits(0.05, 0.35, 0.45, 0.15), To(S0, 0.5), To(S1, 0.3), To(S2, 0.2)] S0,
        [Emits(0.31, 0.31, 0.138, 0.242), To(S1, 0.5), To(S2, 0.3), To(S3, 0.2)] S1,
        [Emits(0.042, 0.333, 0.25, 0.375), To(S2, 0.5), To(S3, 0.3), To(S4, 0.2)] S2,
        [Emits(0.143, 0.321, 0.25, 0.286), To(S3, 0.5), To(S4, 0.3), To(S5, 0.2)] S3,
        [Emits(0.3, 0.35, 0.3, 0.05), To(S4, 0.5), To(S5, 0.3), To(S6, 0.2)] S4,
        [Emits(0.281, 0.281, 0.188, 0.25), To(S5, 0.5), To(S6, 0.3), To(S7, 0.2)] S5,
        [Emits(0.059, 0.235, 0.176, 0.53), To(S6, 0.5), To(S7, 0.3), To(S8, 0.2)] S6,
        [Emits(0.158, 0.105, 0.474, 0.263), To(S7, 0.5), To(S8, 0.3), To(S9, 0.2)] S7,
        [Emits(0.167, 0.333, 0.333, 0.167), To(S8, 0.5), To(S9, 0.3), To(S10, 0.2)] S8,
        [Emits(0.444, 0.056, 0.278, 0.222), To(S9, 0.5), To(S10, 0.3), To(S11, 0.2)] S9,
        [Emits(0.312, 0.125, 0.188, 0.375), To(S10, 0.5), To(S11, 0.3), To(S12, 0.2)] S10,
        [Emits(0.385, 0.154, 0.231, 0.23), To(S11, 0.5), To(S12, 0.3), To(S13, 0.2)] S11,
        [Emits(0.227, 0.409, 0.136, 0.228), To(S12, 0.5), To(S13, 0.3), To(S14, 0.2)] S12,
        [Emits(0.185, 0.296, 0.222, 0.297), To(S13, 0.5), To(S14, 0.3), To(S15, 0.2)] S13,
        [Emits(0.5, 0.125, 0.062, 0.313), To(S14, 0.5), To(S15, 0.3), To(S0, 0.2)] S14,
        [Emits(0.292, 0.25, 0.292, 0.166), To(S15, 0.5), To(S0, 0.3), To(S1, 0.2)] S15,
    }
}

[PairHiddenMarkovModel(Alphabets.Dna, Background = [0.3, 0.2, 0.2, 0.3])]
public partial class Pairs
{
    public enum State : byte
    {
        [Start(0.9), EmitsPair(Identity = 0.9), To(Match, 0.9), To(Insert, 0.05), To(Delete, 0.05)] Match,
        [Start(0.05), EmitsQuery, To(Match, 0.6), To(Insert, 0.4)] Insert,
        [Start(0.05), EmitsTarget, To(Match, 0.6), To(Delete, 0.4)] Delete,
    }
}

[WeightMatrix(Alphabets.Dna, Sites = ["TATAAT", "TATGAT", "TAAAAT", "GATACT"])] public partial class Box;
[WeightMatrix(Alphabets.Dna)] public partial class AnyBox;

[ProfileHmm(Alphabets.Dna, Alignment = "a ATGGTGCACCTGACTCCTGAGGAGAAG\nb ATGGTGCATCTG---CCTGACGAGAAG")]
public partial class Family;

namespace BioGen.Tests.Generator;

/// <summary>One valid declaration of each kind, for tests that hold whatever the kind.</summary>
internal static class Models
{
    public const string Scores =
        "[SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3.5)] public partial class Scores;";

    public const string Table = """"
        [SubstitutionMatrix(Table = """
               A  C  G  T
            A  4 -5 -1 -5
            C -5  4 -5 -1
            G -1 -5  4 -5
            T -5 -1 -5  4.5
            """)]
        public partial class Table;
        """";

    public const string Gaps = """
        [LinearGap(8)] public partial class Linear;
        [AffineGap(First = 10, Extend = 0.5)] public partial class Affine;
        [AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)] public partial class Pieces;
        [ConcaveGap] public partial class Log { public static double Cost(int length) => 11 + 4 * Math.Log(length); }
        [GeneralGap] public partial class Codon { public static double Cost(int length) => length % 3 == 0 ? 6 + length : 20 + length; }
        """;

    public const string Aligners = """
        [Aligner<Scores, Affine>(AlignmentMode.Local)] public partial class Search;
        [Aligner<Table, Log>(AlignmentMode.Global, FreeEnds = FreeEnds.QueryEnd | FreeEnds.TargetStart)] public partial class Dovetail;
        """;

    public const string Chain = """"
        [MarkovChain(Alphabets.Dna, Table = """
                  A     C     G     T
            A 0.180 0.274 0.426 0.120
            C 0.171 0.368 0.274 0.188
            G 0.161 0.339 0.375 0.125
            T 0.079 0.355 0.384 0.182
            """)]
        public partial class Chain;
        """";

    public const string Stays = """
        [NumericHmm(Columns = 2)]
        public partial class Depths
        {
            public enum State : byte
            {
                [Start(1), EmitsPoisson(15), EmitsBernoulli(0.1, Column = 1), To(Loss, 0.9), To(Gain, 0.1)]
                Loss,

                [EmitsNormal(40, 5, Weight = 0.7), EmitsNegativeBinomial(30, 20, Weight = 0.3)]
                [EmitsCategory(0.2, 0.8, Column = 1), Lasts(AtLeast = 3), To(Loss, 0.1), To(Gain, 0.9)]
                Gain,
            }
        }

        [HiddenMarkovModel(Alphabets.Dna)]
        public partial class Codons
        {
            public enum State : byte
            {
                [Start(1), EmitsWords("...", Order = 2, Except = "TAR"), To(Open, 0.9), To(Spacer, 0.1)]
                Open,

                [EmitsLike(Open), Lasts(By = nameof(Weight), AtMost = 4), To(Open, 1)]
                Spacer,
            }

            private static double Weight(int length) => length;
        }
        """;

    public const string Hmm = """
        [HiddenMarkovModel(Alphabets.Dna)]
        public partial class Hmm
        {
            public enum State : byte
            {
                [Start(0.5), Emits<Chain>, Label("rich"), To(Rich, 0.9), To(Pause, 0.1)] Rich,
                [Silent, To(Poor, 1)] Pause,
                [Start(0.5), Emits(0.4, 0.1, 0.1, 0.4), To(Rich, 0.1), To(Poor, 0.8), End(0.1)] Poor,
            }
        }
        """;

    public const string Families = """"
        [WeightMatrix(Frequencies = "A 0.7 0.1\nC 0.1 0.1\nG 0.1 0.1\nT 0.1 0.7", Background = [0.3, 0.2, 0.2, 0.3])]
        public partial class Box;

        [WeightMatrix(Alphabets.Dna, Sites = ["TATA", "TA-N"], Pseudocount = 0.5)] public partial class Sites;

        [WeightMatrix(Counts = "MOTIF a\nletter-probability matrix: w= 1 nsites= 4\n0.5 0.25 0.25 0")]
        public partial class Meme;

        [ProfileHmm(Alphabets.Protein, Alignment = "a WC-H\nb WCDY", Mode = ProfileMode.WholeModel)]
        public partial class Domain;

        [ProfileHmm(Alignment = """
            HMMER3/f
            LENG 1
            GA 1.5 2;
            HMM H T
            m->m m->i m->d i->m i->i d->m d->d
            0.69315 0.69315
            0 * * 0 * 0 *
            1 0.28768 1.38629
            0.69315 0.69315
            0 * * 0 * 0 *
            //
            """)]
        public partial class Saved;
        """";

    public const string Automaton = """
        [AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Local, Decimals = 1)]
        public partial class Introns
        {
            public enum State : byte
            {
                [Initial, Final, Label("exon"), Step<Scores>(Exon), Step(Exon, 1, 0, Score = -7.5, QueryTrack = "quality")]
                [Step(Intron, 0, 2, Score = -24, By = nameof(Donor), TargetAfter = 1)]
                Exon,

                [Step(Intron, 0, 1), Step(Exon, 0, 20, Label = "intron")]
                Intron,
            }

            private static double Donor(global::System.ReadOnlySpan<char> target) => target[0] == 'G' ? 0 : -20;
        }
        """;

    public static readonly string All =
        string.Join('\n', Scores, Table, Gaps, Aligners, Automaton, Chain, Stays, Hmm, Families);
}

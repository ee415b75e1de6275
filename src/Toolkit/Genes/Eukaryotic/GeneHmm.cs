namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>
/// The genes of both strands as a hidden semi-Markov model, in the manner of GENSCAN (Burge and Karlin 1997). An intron
/// has six copies, which remember its phase and whether the codon that it splits could still become a stop codon:
/// <code>
/// exon → Before → Donor → Short or Long → Acceptor → After → exon
/// </code>
/// Before and After are the coding bases beside the intron. Introns emit as the DNA between genes does, so that
/// composition alone never joins two genes. The numbers here only give the shape; training sets them.
/// </summary>
[HiddenMarkovModel(Alphabets.Dna)]
internal sealed partial class GeneHmm
{
    public const string Noncoding = "noncoding";
    public const string Coding = "coding";
    public const string Site = "site";

    /// <summary>The bases before the start codon in its word.</summary>
    public const int Upstream = 12;

    public const int DonorLength = 6;
    public const int AcceptorLength = 30;
    public const int MaxCodons = 6000;

    /// <summary>Up to here, the length between the two sites has a table. Beyond, it is geometric.</summary>
    public const int MaxShortIntron = 600;

    private const int CodingOrder = 4;
    private const int NoncodingOrder = 4;
    private const string Stops = "TAA TAG TGA";
    private const string ReverseStops = "TTA CTA TCA";
    private const double Any = 1.0 / 17;

    public enum State : byte
    {
        [Start(Any), Label(Noncoding), EmitsWords(".", Order = NoncodingOrder), To(Intergenic, 1.0 / 4)]
        [To(StartCodon, 1.0 / 4), To(ReverseStopCodon, 1.0 / 4), End(1.0 / 4)]
        Intergenic,

        // What the ends of the sequence leave of a codon.
        [Start(Any), Label(Coding), EmitsWords("."), To(ExonStart, 0.5), To(ReverseExonStart, 0.5)]
        Head1,

        [Start(Any), Label(Coding), EmitsWords(".."), To(ExonStart, 0.5), To(ReverseExonStart, 0.5)]
        Head2,

        [Label(Coding), EmitsWords("."), End(1)]
        Tail1,

        [Label(Coding), EmitsWords(".."), End(1)]
        Tail2,

        // The forward strand. An exon's state holds the whole codons between its two signals.
        [Label(Coding), EmitsWords("............ATG", Order = 1), To(SingleExon, 0.5), To(InitialExon, 0.5)]
        StartCodon,

        [Label(Coding), EmitsWords("TRR", Order = 2, Except = "TGG"), To(Intergenic, 1)]
        StopCodon,

        [Label(Coding), EmitsWords("...", Order = CodingOrder, Except = Stops), Lasts(AtMost = MaxCodons)]
        [To(StopCodon, 1)]
        SingleExon,

        [Label(Coding), EmitsLike(SingleExon), Lasts(AtMost = MaxCodons), To(ExonEnd, 1)]
        InitialExon,

        [Label(Coding), EmitsLike(SingleExon), Lasts(AtMost = MaxCodons), To(ExonEnd, 1)]
        InternalExon,

        [Label(Coding), EmitsLike(SingleExon), Lasts(AtMost = MaxCodons), To(StopCodon, 1)]
        TerminalExon,

        [Start(Any), Silent, To(InternalExon, 0.5), To(TerminalExon, 0.5)]
        ExonStart,

        [Silent, To(Before0, 1.0 / 9), To(Before1, 1.0 / 9), To(Before1T, 1.0 / 9), To(Before2, 1.0 / 9)]
        [To(Before2TA, 1.0 / 9), To(Before2TG, 1.0 / 9), To(Tail1, 1.0 / 9), To(Tail2, 1.0 / 9), End(1.0 / 9)]
        ExonEnd,

        // An intron between two codons.
        [Label(Coding), EmitsWords("...", Order = 2, Except = Stops), To(Donor0, 1)]
        Before0,

        [Label(Site), EmitsWords("GT....", Order = 2), To(Short0, 0.5), To(Long0, 0.5)]
        Donor0,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(Acceptor0, 1)]
        Short0,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(Long0, 1.0 / 3), To(Acceptor0, 1.0 / 3)]
        [End(1.0 / 3)]
        Long0,

        [Label(Site), EmitsWords("............................AG", Order = 2), To(After0, 1)]
        Acceptor0,

        [Label(Coding), EmitsWords("...", Order = 2, Except = Stops), To(ExonStart, 1)]
        After0,

        // An intron after a codon's first base, which is not T.
        [Label(Coding), EmitsWords("...V", Order = 2, Except = "TAA. TAG. TGA."), To(Donor1, 1)]
        Before1,

        [Label(Site), EmitsLike(Donor0), To(Short1, 0.5), To(Long1, 0.5)]
        Donor1,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(Acceptor1, 1)]
        Short1,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(Long1, 1.0 / 3), To(Acceptor1, 1.0 / 3)]
        [End(1.0 / 3)]
        Long1,

        [Label(Site), EmitsLike(Acceptor0), To(After1, 1)]
        Acceptor1,

        [Label(Coding), EmitsWords("..", Order = 1), To(ExonStart, 1)]
        After1,

        // An intron after a T, so the codon must not go on with AA, AG or GA.
        [Label(Coding), EmitsWords("...T", Order = 2, Except = "TAA. TAG. TGA."), To(Donor1T, 1)]
        Before1T,

        [Label(Site), EmitsLike(Donor0), To(Short1T, 0.5), To(Long1T, 0.5)]
        Donor1T,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(Acceptor1T, 1)]
        Short1T,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(Long1T, 1.0 / 3), To(Acceptor1T, 1.0 / 3)]
        [End(1.0 / 3)]
        Long1T,

        [Label(Site), EmitsLike(Acceptor0), To(After1T, 1)]
        Acceptor1T,

        [Label(Coding), EmitsWords("..", Order = 1, Except = "AA AG GA"), To(ExonStart, 1)]
        After1T,

        // An intron after two bases that cannot begin a stop codon.
        [Label(Coding), EmitsWords("..", Order = 1, Except = "TA TG"), To(Donor2, 1)]
        Before2,

        [Label(Site), EmitsLike(Donor0), To(Short2, 0.5), To(Long2, 0.5)]
        Donor2,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(Acceptor2, 1)]
        Short2,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(Long2, 1.0 / 3), To(Acceptor2, 1.0 / 3)]
        [End(1.0 / 3)]
        Long2,

        [Label(Site), EmitsLike(Acceptor0), To(After2, 1)]
        Acceptor2,

        [Label(Coding), EmitsWords(".", Order = 1), To(ExonStart, 1)]
        After2,

        // An intron after TA.
        [Label(Coding), EmitsWords("TA", Order = 1), To(Donor2TA, 1)]
        Before2TA,

        [Label(Site), EmitsLike(Donor0), To(Short2TA, 0.5), To(Long2TA, 0.5)]
        Donor2TA,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(Acceptor2TA, 1)]
        Short2TA,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(Long2TA, 1.0 / 3), To(Acceptor2TA, 1.0 / 3)]
        [End(1.0 / 3)]
        Long2TA,

        [Label(Site), EmitsLike(Acceptor0), To(After2TA, 1)]
        Acceptor2TA,

        [Label(Coding), EmitsWords("Y", Order = 1), To(ExonStart, 1)]
        After2TA,

        // An intron after TG.
        [Label(Coding), EmitsWords("TG", Order = 1), To(Donor2TG, 1)]
        Before2TG,

        [Label(Site), EmitsLike(Donor0), To(Short2TG, 0.5), To(Long2TG, 0.5)]
        Donor2TG,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(Acceptor2TG, 1)]
        Short2TG,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(Long2TG, 1.0 / 3), To(Acceptor2TG, 1.0 / 3)]
        [End(1.0 / 3)]
        Long2TG,

        [Label(Site), EmitsLike(Acceptor0), To(After2TG, 1)]
        Acceptor2TG,

        [Label(Coding), EmitsWords("B", Order = 1), To(ExonStart, 1)]
        After2TG,

        // The reverse strand: the same states, passed in the opposite order.
        [Label(Coding), EmitsWords("CAT............", Order = 1), To(Intergenic, 1)]
        ReverseStartCodon,

        [Label(Coding), EmitsWords("YYA", Order = 2, Except = "CC."), To(ReverseSingleExon, 0.5)]
        [To(ReverseTerminalExon, 0.5)]
        ReverseStopCodon,

        [Label(Coding), EmitsWords("...", Order = CodingOrder, Except = ReverseStops), Lasts(AtMost = MaxCodons)]
        [To(ReverseStartCodon, 1)]
        ReverseSingleExon,

        [Label(Coding), EmitsLike(ReverseSingleExon), Lasts(AtMost = MaxCodons), To(ReverseStartCodon, 1)]
        ReverseInitialExon,

        [Label(Coding), EmitsLike(ReverseSingleExon), Lasts(AtMost = MaxCodons), To(ReverseExonEnd, 1)]
        ReverseInternalExon,

        [Label(Coding), EmitsLike(ReverseSingleExon), Lasts(AtMost = MaxCodons), To(ReverseExonEnd, 1)]
        ReverseTerminalExon,

        [Start(Any), Silent, To(ReverseInternalExon, 0.5), To(ReverseInitialExon, 0.5)]
        ReverseExonStart,

        [Silent, To(ReverseAfter0, 1.0 / 9), To(ReverseAfter1, 1.0 / 9), To(ReverseAfter1T, 1.0 / 9)]
        [To(ReverseAfter2, 1.0 / 9), To(ReverseAfter2TA, 1.0 / 9), To(ReverseAfter2TG, 1.0 / 9), To(Tail1, 1.0 / 9)]
        [To(Tail2, 1.0 / 9), End(1.0 / 9)]
        ReverseExonEnd,

        [Label(Coding), EmitsWords("...", Order = 2, Except = ReverseStops), To(ReverseExonStart, 1)]
        ReverseBefore0,

        [Label(Site), EmitsWords("....AC", Order = 2), To(ReverseBefore0, 1)]
        ReverseDonor0,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(ReverseDonor0, 1)]
        ReverseShort0,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(ReverseLong0, 1.0 / 3), To(ReverseDonor0, 1.0 / 3)]
        [End(1.0 / 3)]
        ReverseLong0,

        [Label(Site), EmitsWords("CT............................", Order = 2), To(ReverseShort0, 0.5)]
        [To(ReverseLong0, 0.5)]
        ReverseAcceptor0,

        [Label(Coding), EmitsWords("...", Order = 2, Except = ReverseStops), To(ReverseAcceptor0, 1)]
        ReverseAfter0,

        [Label(Coding), EmitsWords("B...", Order = 2, Except = ".TTA .CTA .TCA"), To(ReverseExonStart, 1)]
        ReverseBefore1,

        [Label(Site), EmitsLike(ReverseDonor0), To(ReverseBefore1, 1)]
        ReverseDonor1,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(ReverseDonor1, 1)]
        ReverseShort1,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(ReverseLong1, 1.0 / 3), To(ReverseDonor1, 1.0 / 3)]
        [End(1.0 / 3)]
        ReverseLong1,

        [Label(Site), EmitsLike(ReverseAcceptor0), To(ReverseShort1, 0.5), To(ReverseLong1, 0.5)]
        ReverseAcceptor1,

        [Label(Coding), EmitsWords("..", Order = 1), To(ReverseAcceptor1, 1)]
        ReverseAfter1,

        [Label(Coding), EmitsWords("A...", Order = 2, Except = ".TTA .CTA .TCA"), To(ReverseExonStart, 1)]
        ReverseBefore1T,

        [Label(Site), EmitsLike(ReverseDonor0), To(ReverseBefore1T, 1)]
        ReverseDonor1T,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(ReverseDonor1T, 1)]
        ReverseShort1T,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(ReverseLong1T, 1.0 / 3), To(ReverseDonor1T, 1.0 / 3)]
        [End(1.0 / 3)]
        ReverseLong1T,

        [Label(Site), EmitsLike(ReverseAcceptor0), To(ReverseShort1T, 0.5), To(ReverseLong1T, 0.5)]
        ReverseAcceptor1T,

        [Label(Coding), EmitsWords("..", Order = 1, Except = "TT CT TC"), To(ReverseAcceptor1T, 1)]
        ReverseAfter1T,

        [Label(Coding), EmitsWords("..", Order = 1, Except = "TA CA"), To(ReverseExonStart, 1)]
        ReverseBefore2,

        [Label(Site), EmitsLike(ReverseDonor0), To(ReverseBefore2, 1)]
        ReverseDonor2,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(ReverseDonor2, 1)]
        ReverseShort2,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(ReverseLong2, 1.0 / 3), To(ReverseDonor2, 1.0 / 3)]
        [End(1.0 / 3)]
        ReverseLong2,

        [Label(Site), EmitsLike(ReverseAcceptor0), To(ReverseShort2, 0.5), To(ReverseLong2, 0.5)]
        ReverseAcceptor2,

        [Label(Coding), EmitsWords(".", Order = 1), To(ReverseAcceptor2, 1)]
        ReverseAfter2,

        [Label(Coding), EmitsWords("TA", Order = 1), To(ReverseExonStart, 1)]
        ReverseBefore2TA,

        [Label(Site), EmitsLike(ReverseDonor0), To(ReverseBefore2TA, 1)]
        ReverseDonor2TA,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(ReverseDonor2TA, 1)]
        ReverseShort2TA,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(ReverseLong2TA, 1.0 / 3)]
        [To(ReverseDonor2TA, 1.0 / 3), End(1.0 / 3)]
        ReverseLong2TA,

        [Label(Site), EmitsLike(ReverseAcceptor0), To(ReverseShort2TA, 0.5), To(ReverseLong2TA, 0.5)]
        ReverseAcceptor2TA,

        [Label(Coding), EmitsWords("R", Order = 1), To(ReverseAcceptor2TA, 1)]
        ReverseAfter2TA,

        [Label(Coding), EmitsWords("CA", Order = 1), To(ReverseExonStart, 1)]
        ReverseBefore2TG,

        [Label(Site), EmitsLike(ReverseDonor0), To(ReverseBefore2TG, 1)]
        ReverseDonor2TG,

        [Label(Noncoding), EmitsLike(Intergenic), Lasts(AtMost = MaxShortIntron), To(ReverseDonor2TG, 1)]
        ReverseShort2TG,

        [Start(Any), Label(Noncoding), EmitsLike(Intergenic), To(ReverseLong2TG, 1.0 / 3)]
        [To(ReverseDonor2TG, 1.0 / 3), End(1.0 / 3)]
        ReverseLong2TG,

        [Label(Site), EmitsLike(ReverseAcceptor0), To(ReverseShort2TG, 0.5), To(ReverseLong2TG, 0.5)]
        ReverseAcceptor2TG,

        [Label(Coding), EmitsWords("V", Order = 1), To(ReverseAcceptor2TG, 1)]
        ReverseAfter2TG,
    }
}

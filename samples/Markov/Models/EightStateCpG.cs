namespace BioGen.Samples.Markov.Models;

/// <summary>
/// The textbook's form of <see cref="CpG"/>: a state for each base inside an island, and one outside.
/// </summary>
[HiddenMarkovModel(Alphabets.Dna)]
internal sealed partial class EightStateCpG
{
    [Transitions("""
                   APlus     CPlus     GPlus     TPlus    AMinus    CMinus    GMinus    TMinus
        APlus  0.1798200 0.2737260 0.4255740 0.1198800 0.0003000 0.0002050 0.0002850 0.0002100
        CPlus  0.1706583 0.3672647 0.2734525 0.1876244 0.0003220 0.0002980 0.0000780 0.0003020
        GPlus  0.1608390 0.3386610 0.3746250 0.1248750 0.0002480 0.0002460 0.0002980 0.0002080
        TPlus  0.0789210 0.3546450 0.3836160 0.1818180 0.0001770 0.0002390 0.0002920 0.0002920
        AMinus 0.0000180 0.0000274 0.0000426 0.0000120 0.2999700 0.2049795 0.2849715 0.2099790
        CMinus 0.0000171 0.0000368 0.0000274 0.0000188 0.3219678 0.2979702 0.0779922 0.3019698
        GMinus 0.0000161 0.0000339 0.0000375 0.0000125 0.2479752 0.2459754 0.2979702 0.2079792
        TMinus 0.0000079 0.0000355 0.0000384 0.0000182 0.1769823 0.2389761 0.2919708 0.2919708
        """)]
    public enum State : byte
    {
        [Start(0.125), Emits('A'), Label("Island")] APlus,
        [Start(0.125), Emits('C'), Label("Island")] CPlus,
        [Start(0.125), Emits('G'), Label("Island")] GPlus,
        [Start(0.125), Emits('T'), Label("Island")] TPlus,
        [Start(0.125), Emits('A'), Label("Ocean")] AMinus,
        [Start(0.125), Emits('C'), Label("Ocean")] CMinus,
        [Start(0.125), Emits('G'), Label("Ocean")] GMinus,
        [Start(0.125), Emits('T'), Label("Ocean")] TMinus,
    }
}

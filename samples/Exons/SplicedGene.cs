using BioGen;

namespace Exons;

/// <summary>
/// Exons and introns, joined by the usual human signals: AG|GTRAGT, and a run of pyrimidines before YAG|.
/// </summary>
[HiddenMarkovModel(Alphabets.Dna)]
internal partial class SplicedGene
{
    public enum State : byte
    {
        [Start(1), Emits(0.24, 0.26, 0.27, 0.23), To(Exon, 0.99), To(ExonA, 0.007), End(0.003), Label("exon")] Exon,
        [Emits(0.60, 0.13, 0.12, 0.15), To(ExonG, 1), Label("exon")] ExonA,
        [Emits(0.09, 0.04, 0.79, 0.08), To(DonorG, 1), Label("exon")] ExonG,

        [Emits('G'), To(DonorT, 1), Label("intron")] DonorG,
        [Emits('T'), To(Donor3, 1), Label("intron")] DonorT,
        [Emits(0.55, 0.03, 0.39, 0.03), To(Donor4, 1), Label("intron")] Donor3,
        [Emits(0.71, 0.08, 0.12, 0.09), To(Donor5, 1), Label("intron")] Donor4,
        [Emits(0.07, 0.06, 0.81, 0.06), To(Donor6, 1), Label("intron")] Donor5,
        [Emits(0.16, 0.17, 0.20, 0.47), To(Intron, 1), Label("intron")] Donor6,

        [Emits(0.28, 0.20, 0.21, 0.31), To(Intron, 0.998), To(Tract, 0.002), Label("intron")] Intron,

        [Emits(0.08, 0.34, 0.08, 0.50), To(Tract, 0.92), To(Spacer, 0.08), Label("intron")] Tract,
        [EmitsUniformly, To(AcceptorY, 1), Label("intron")] Spacer,
        [Emits(0.04, 0.72, 0.01, 0.23), To(AcceptorA, 1), Label("intron")] AcceptorY,
        [Emits('A'), To(AcceptorG, 1), Label("intron")] AcceptorA,
        [Emits('G'), To(Exon, 1), Label("intron")] AcceptorG,
    }
}

namespace BioGen.Samples.Markov.Models;

/// <summary>Global alignment with affine gaps, as a pair HMM.</summary>
[PairHiddenMarkovModel(Alphabets.Protein)]
internal sealed partial class ProteinPairs
{
    public enum State : byte
    {
        [Start(0.96), EmitsPair(Identity = 0.4), To(Match, 0.955), To(Insert, 0.02), To(Delete, 0.02), End(0.005)]
        Match,

        [Start(0.02), EmitsQuery, To(Match, 0.395), To(Insert, 0.6), End(0.005)]
        Insert,

        [Start(0.02), EmitsTarget, To(Match, 0.395), To(Delete, 0.6), End(0.005)]
        Delete,
    }
}

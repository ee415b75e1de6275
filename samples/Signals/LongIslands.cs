using BioGen;

namespace Signals;

[MarkovChain(Alphabets.Dna, Table = """
          A     C     G     T
    A 0.180 0.274 0.426 0.120
    C 0.171 0.368 0.274 0.188
    G 0.161 0.339 0.375 0.125
    T 0.079 0.355 0.384 0.182
    """)]
internal sealed partial class IslandChain;

[MarkovChain(Alphabets.Dna, Table = """
          A     C     G     T
    A 0.300 0.205 0.285 0.210
    C 0.322 0.298 0.078 0.302
    G 0.248 0.246 0.298 0.208
    T 0.177 0.239 0.292 0.292
    """)]
internal sealed partial class OceanChain;

/// <summary>CpG islands of at least 200 bases, the usual least length, in an ocean of other DNA.</summary>
[HiddenMarkovModel(Alphabets.Dna)]
internal sealed partial class LongIslands
{
    public enum State : byte
    {
        [Start(0.5), Emits<IslandChain>, Lasts(AtLeast = 200), To(Island, 0.999), To(Ocean, 0.001)]
        Island,

        [Start(0.5), Emits<OceanChain>, To(Island, 0.0001), To(Ocean, 0.9999)]
        Ocean,
    }
}

namespace BioGen.Samples.Markov.Models;

/// <summary>The occasionally dishonest casino.</summary>
[HiddenMarkovModel("123456")]
internal sealed partial class Casino
{
    public enum State : byte
    {
        [Start(0.5), EmitsUniformly, To(Fair, 0.95), To(Loaded, 0.05)]
        Fair,

        [Start(0.5), Emits(0.1, 0.1, 0.1, 0.1, 0.1, 0.5), To(Fair, 0.1), To(Loaded, 0.9)]
        Loaded,
    }
}

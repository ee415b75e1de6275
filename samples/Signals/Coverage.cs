using BioGen;

namespace Signals;

/// <summary>Counts in windows, such as the depth of RNA-seq reads, at three levels.</summary>
[NumericHmm]
internal sealed partial class Coverage
{
    public enum State : byte
    {
        [Start(0.8), EmitsNegativeBinomial(0.2, 1), To(Low, 0.98), To(Middle, 0.015), To(High, 0.005)]
        Low,

        [Start(0.1), EmitsNegativeBinomial(5, 2), To(Low, 0.05), To(Middle, 0.9), To(High, 0.05)]
        Middle,

        [Start(0.1), EmitsNegativeBinomial(50, 2), To(Low, 0.02), To(Middle, 0.03), To(High, 0.95)]
        High,
    }
}

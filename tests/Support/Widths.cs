using BioGen.Kernels;

namespace BioGen.Tests.Support;

public static class Widths
{
    /// <summary>Runs the check on this thread once for each vector width that the processor has, and for scalar code.</summary>
    public static void ForEach(Action check)
    {
        foreach (var bits in new[] { 512, 256, 128, 0 }.Where(bits => bits <= VectorWidth.Bits).ToList())
        {
            try
            {
                VectorWidth.Limit(bits, check);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"On {bits}-bit vectors: {failure.Message}", failure);
            }
        }
    }
}

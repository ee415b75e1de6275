using BioGen.Kernels;

namespace BioGen.Tests.Support;

public static class Widths
{
    /// <summary>
    /// Runs the check on this thread once for each vector width that can run here, and for scalar code.
    /// </summary>
    public static void ForEach(Action check)
    {
        foreach (var bits in VectorWidth.Testable)
        {
            try
            {
                VectorWidth.Force(bits, check);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"On {bits}-bit vectors: {failure.Message}", failure);
            }
        }
    }
}

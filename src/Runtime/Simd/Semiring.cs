using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen;

/// <summary>What the arithmetic of <see cref="PathScalar{TPaths}"/> lacks to be a semiring.</summary>
internal static class Semiring<TPaths>
    where TPaths : struct, IPaths
{
    /// <summary>The weight of no path at all.</summary>
    public static double Zero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TPaths.InLogs ? double.NegativeInfinity : 0;
    }
}

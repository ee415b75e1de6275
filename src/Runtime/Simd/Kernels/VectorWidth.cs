using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BioGen.Kernels;

/// <summary>
/// Chooses the vector width that kernels run on. Scores and alignments are the same on every width; sums of
/// probabilities may differ in their last bits.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class VectorWidth
{
    [ThreadStatic]
    private static int? _forced;

    /// <summary>The width for this thread: 512, 256, 128, or 0 for scalar code.</summary>
    public static int Bits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _forced ?? Widest;
    }

    /// <summary>The widths that can run here. AVX2 can stand in for 512 bits.</summary>
    internal static int[] Testable => Widest >= 256 ? [512, 256, 128, 0] : Widest == 128 ? [128, 0] : [0];

    private static int Widest =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? 512
        : Vector256.IsHardwareAccelerated && Avx2.IsSupported ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    /// <summary>Runs <paramref name="action"/> on one of the <see cref="Testable"/> widths.</summary>
    internal static void Force(int bits, Action action)
    {
        var before = _forced;
        _forced = bits;
        try
        {
            action();
        }
        finally
        {
            _forced = before;
        }
    }
}

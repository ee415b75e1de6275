using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BioGen.Kernels;

/// <summary>Chooses the vector width that kernels run on. Results are the same on every width.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class VectorWidth
{
    [ThreadStatic]
    private static int? _limit;

    /// <summary>The width for this thread: 512, 256, 128, or 0 for scalar code.</summary>
    public static int Bits
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _limit ?? Widest;
    }

    private static int Widest =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? 512
        : Vector256.IsHardwareAccelerated && Avx2.IsSupported ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 0;

    /// <summary>Runs <paramref name="action"/> on vectors of at most <paramref name="bits"/>, to test or time them.</summary>
    internal static void Limit(int bits, Action action)
    {
        var before = _limit;
        _limit = Math.Min(bits, Widest);
        try
        {
            action();
        }
        finally
        {
            _limit = before;
        }
    }
}

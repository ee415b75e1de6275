using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace BioGen.Kernels;

/// <summary>
/// Intel's processors run all 512-bit maxima and saturating sums on one port. A comparison and a blend give a maximum
/// on another, so a kernel that takes some of its maxima this way keeps both busy.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class SecondPort
{
    /// <summary>"Genu" of GenuineIntel.</summary>
    private const int Intel = 0x756e6547;

    /// <summary>Without AVX-512 only tests use 512 bits, and so cover this way.</summary>
    private static readonly bool Pays = !Avx512BW.IsSupported || X86Base.CpuId(0, 0).Ebx == Intel;

    /// <summary>The same as <see cref="ILanes{TSelf}.Max"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Max<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes> =>
            Unsafe.SizeOf<TLanes>() == 64 && TLanes.Count == 64 && Pays ? Blend(left, right) : TLanes.Max(left, right);

    /// <summary>Settles the choice before a kernel is compiled, so that it is a constant there.</summary>
    internal static void Prepare() => RuntimeHelpers.RunClassConstructor(typeof(SecondPort).TypeHandle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Blend<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged
    {
        var (a, b) = (Unsafe.BitCast<TLanes, Vector512<sbyte>>(left), Unsafe.BitCast<TLanes, Vector512<sbyte>>(right));
        return Unsafe.BitCast<Vector512<sbyte>, TLanes>(Vector512.ConditionalSelect(Vector512.GreaterThan(a, b), a, b));
    }
}

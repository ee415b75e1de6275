using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>
/// Looks up codes below 32 in a row of bytes: by one permute, or by a shuffle of each half of the row.
/// </summary>
internal static class ByteRow
{
    public const int Length = 32;

    [MethodImpl(AggressiveInlining)]
    public static Vector512<sbyte> LookUp(ReadOnlySpan<sbyte> row, Vector512<sbyte> codes) => Avx512Vbmi.IsSupported
        ? Avx512Vbmi.PermuteVar64x8(Vector256.Create(row).ToVector512Unsafe(), codes)
        : Vector512.Create(LookUp(row, codes.GetLower()), LookUp(row, codes.GetUpper()));

    [MethodImpl(AggressiveInlining)]
    public static Vector256<sbyte> LookUp(ReadOnlySpan<sbyte> row, Vector256<sbyte> codes) => Avx512Vbmi.VL.IsSupported
        ? Avx512Vbmi.VL.PermuteVar32x8(Vector256.Create(row), codes)
        : Avx2.BlendVariable(
            Avx2.Shuffle(Vector256.Create(Vector128.Create(row)), codes),
            Avx2.Shuffle(Vector256.Create(Vector128.Create(row[16..])), codes),
            Vector256.GreaterThan(codes, Vector256.Create((sbyte)15)));

    [MethodImpl(AggressiveInlining)]
    public static Vector128<sbyte> LookUp(ReadOnlySpan<sbyte> row, Vector128<sbyte> codes)
    {
        var last = Vector128.Create((sbyte)15);
        return Vector128.ConditionalSelect(
            Vector128.GreaterThan(codes, last),
            Vector128.ShuffleNative(Vector128.Create(row[16..]), codes & last),
            Vector128.ShuffleNative(Vector128.Create(row), codes & last));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>
/// Turns a run of numbers for each lane into a vector for each row. Interleaving the two halves of a square log₂ n
/// times transposes it, and processors interleave within blocks of 128 bits.
/// </summary>
/// <typeparam name="T">short or int.</typeparam>
/// <typeparam name="TVector">
/// A <see cref="Vector128{T}"/>, or with AVX2 a <see cref="Vector256{T}"/>, of bytes.
/// </typeparam>
internal static unsafe class Transposition<T, TVector>
    where T : unmanaged
    where TVector : unmanaged
{
    /// <summary>Fills one <typeparamref name="TVector"/> of each row. Rows are read and written in eights.</summary>
    /// <param name="runs">For each of its lanes, where the run starts.</param>
    /// <param name="rows">The length of each run.</param>
    /// <param name="output">The vector of row 0.</param>
    /// <param name="stride">The bytes from there to the vector of row 1.</param>
    [MethodImpl(AggressiveOptimization)]
    public static void Copy(T** runs, int rows, byte* output, nint stride)
    {
        for (nint row = 0; row < rows; row += 16 / sizeof(T), output += stride * (16 / sizeof(T)))
        {
            if (sizeof(T) == sizeof(int))
            {
                var (a, b, c, d) = (Load(runs, 0, row), Load(runs, 1, row), Load(runs, 2, row), Load(runs, 3, row));
                (a, b, c, d) = (Low(a, c), High(a, c), Low(b, d), High(b, d));
                Store(Low(a, c), High(a, c), Low(b, d), High(b, d), output, stride);
            }
            else
            {
                var (a, b, c, d) = (Load(runs, 0, row), Load(runs, 1, row), Load(runs, 2, row), Load(runs, 3, row));
                var (e, f, g, h) = (Load(runs, 4, row), Load(runs, 5, row), Load(runs, 6, row), Load(runs, 7, row));
                (a, b, c, d, e, f, g, h) =
                    (Low(a, e), High(a, e), Low(b, f), High(b, f), Low(c, g), High(c, g), Low(d, h), High(d, h));
                (a, b, c, d, e, f, g, h) =
                    (Low(a, e), High(a, e), Low(b, f), High(b, f), Low(c, g), High(c, g), Low(d, h), High(d, h));
                Store(Low(a, e), High(a, e), Low(b, f), High(b, f), output, stride);
                Store(Low(c, g), High(c, g), Low(d, h), High(d, h), output + (4 * stride), stride);
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static TVector Load(T** runs, int lane, nint row) => sizeof(TVector) == 16
        ? Unsafe.ReadUnaligned<TVector>(runs[lane] + row)
        : Unsafe.BitCast<Vector256<T>, TVector>(
            Vector128.Load(runs[lane] + row)
                .ToVector256Unsafe()
                .WithUpper(Vector128.Load(runs[lane + (16 / sizeof(T))] + row)));

    [MethodImpl(AggressiveInlining)]
    private static void Store(TVector a, TVector b, TVector c, TVector d, byte* output, nint stride)
    {
        Unsafe.WriteUnaligned(output, a);
        Unsafe.WriteUnaligned(output + stride, b);
        Unsafe.WriteUnaligned(output + (2 * stride), c);
        Unsafe.WriteUnaligned(output + (3 * stride), d);
    }

    [MethodImpl(AggressiveInlining)]
    private static TVector Low(TVector x, TVector y) =>
        sizeof(TVector) == 32
            ? sizeof(T) == 2
                ? From(Avx2.UnpackLow(Wide<short>(x), Wide<short>(y)))
                : From(Avx2.UnpackLow(Wide<int>(x), Wide<int>(y)))
        : Sse2.IsSupported
            ? sizeof(T) == 2
                ? From(Sse2.UnpackLow(Narrow<short>(x), Narrow<short>(y)))
                : From(Sse2.UnpackLow(Narrow<int>(x), Narrow<int>(y)))
        : sizeof(T) == 2 ? From(AdvSimd.Arm64.ZipLow(Narrow<short>(x), Narrow<short>(y)))
        : From(AdvSimd.Arm64.ZipLow(Narrow<int>(x), Narrow<int>(y)));

    [MethodImpl(AggressiveInlining)]
    private static TVector High(TVector x, TVector y) =>
        sizeof(TVector) == 32
            ? sizeof(T) == 2
                ? From(Avx2.UnpackHigh(Wide<short>(x), Wide<short>(y)))
                : From(Avx2.UnpackHigh(Wide<int>(x), Wide<int>(y)))
        : Sse2.IsSupported
            ? sizeof(T) == 2
                ? From(Sse2.UnpackHigh(Narrow<short>(x), Narrow<short>(y)))
                : From(Sse2.UnpackHigh(Narrow<int>(x), Narrow<int>(y)))
        : sizeof(T) == 2 ? From(AdvSimd.Arm64.ZipHigh(Narrow<short>(x), Narrow<short>(y)))
        : From(AdvSimd.Arm64.ZipHigh(Narrow<int>(x), Narrow<int>(y)));

    [MethodImpl(AggressiveInlining)]
    private static Vector256<TLane> Wide<TLane>(TVector vector) => Unsafe.BitCast<TVector, Vector256<TLane>>(vector);

    [MethodImpl(AggressiveInlining)]
    private static Vector128<TLane> Narrow<TLane>(TVector vector) => Unsafe.BitCast<TVector, Vector128<TLane>>(vector);

    [MethodImpl(AggressiveInlining)]
    private static TVector From<TOther>(TOther vector) => Unsafe.BitCast<TOther, TVector>(vector);
}

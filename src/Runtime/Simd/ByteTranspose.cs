using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace BioGen.Simd;

/// <summary>Turns sequences that lie in rows into vectors that have a sequence in each lane.</summary>
internal static class ByteTranspose
{
    /// <summary>Both sides of a matrix are multiples of this.</summary>
    public const int Block = 16;

    /// <summary>Writes byte j of row i, which starts at i · <paramref name="stride"/>, to j · rows + i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(ReadOnlySpan<byte> source, int stride, int rows, int columns, Span<byte> transposed)
    {
        Debug.Assert(rows % Block == 0 && columns % Block == 0);
        _ = source[((rows - 1) * stride) + columns - 1];
        _ = transposed[(rows * columns) - 1];
        Span<byte> half = stackalloc byte[Block * Block];
        for (var row = 0; row < rows; row += Block)
        {
            for (var column = 0; column < columns; column += Block)
            {
                Shuffle(in source[(row * stride) + column], (nuint)stride, ref half[0], Block);
                Shuffle(in half[0], Block, ref transposed[(column * rows) + row], (nuint)rows);
            }
        }
    }

    /// <summary>Two perfect shuffles of a block's 256 bytes. Four of them transpose it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Shuffle(ref readonly byte from, nuint fromStride, ref byte to, nuint toStride)
    {
        for (nuint row = 0; row < 4; row++)
        {
            var a = Vector128.LoadUnsafe(in from, row * fromStride);
            var b = Vector128.LoadUnsafe(in from, (row + 4) * fromStride);
            var c = Vector128.LoadUnsafe(in from, (row + 8) * fromStride);
            var d = Vector128.LoadUnsafe(in from, (row + 12) * fromStride);
            Vector128<byte> lowAc = ZipLow(a, c), highAc = ZipHigh(a, c), lowBd = ZipLow(b, d), highBd = ZipHigh(b, d);
            ZipLow(lowAc, lowBd).StoreUnsafe(ref to, 4 * row * toStride);
            ZipHigh(lowAc, lowBd).StoreUnsafe(ref to, ((4 * row) + 1) * toStride);
            ZipLow(highAc, highBd).StoreUnsafe(ref to, ((4 * row) + 2) * toStride);
            ZipHigh(highAc, highBd).StoreUnsafe(ref to, ((4 * row) + 3) * toStride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> ZipLow(Vector128<byte> even, Vector128<byte> odd) =>
        Sse2.IsSupported ? Sse2.UnpackLow(even, odd)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(even, odd)
        : (Vector128.WidenLower(even) | (Vector128.WidenLower(odd) << 8)).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> ZipHigh(Vector128<byte> even, Vector128<byte> odd) =>
        Sse2.IsSupported ? Sse2.UnpackHigh(even, odd)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(even, odd)
        : (Vector128.WidenUpper(even) | (Vector128.WidenUpper(odd) << 8)).AsByte();
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>Lanes on AVX2.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes256<T>(Vector256<T> vector) : ILanes<Lanes256<T>>
    where T : unmanaged
{
    private readonly Vector256<T> _vector = vector;

    public static int Count => Vector256<T>.Count;

    public static double Lowest => Lane<T>.Lowest;

    public static bool Saturates => Lane<T>.Saturates;

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) =>
        new(Saturates ? Vector256.AddSaturate(left._vector, right._vector) : left._vector + right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) =>
        new(Saturates ? Vector256.SubtractSaturate(left._vector, right._vector) : left._vector - right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) => new(left._vector & right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left._vector | right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator ^(Lanes256<T> left, Lanes256<T> right) => new(left._vector ^ right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator ~(Lanes256<T> value) => new(~value._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator <<(Lanes256<T> value, int bits) => new(value._vector << bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator >>>(Lanes256<T> value, int bits) => new(value._vector >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Broadcast(double value) => new(Vector256.Create(Lane<T>.From(value)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.MaxNative(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Equal(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.Equals(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Choose(Lanes256<T> mask, Lanes256<T> whereSet, Lanes256<T> elsewhere) =>
        new(Vector256.ConditionalSelect(mask._vector, whereSet._vector, elsewhere._vector));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyGreater(Lanes256<T> left, Lanes256<T> right) =>
        Vector256.GreaterThanAny(left._vector, right._vector);

    [MethodImpl(AggressiveInlining)]
    public static double Read(ref Lanes256<T> vector, int lane) => Lane<T>.ToDouble(Lane<T>.At(ref vector, lane));

    [MethodImpl(AggressiveInlining)]
    public static void Write(ref Lanes256<T> vector, int lane, double value) =>
        Lane<T>.At(ref vector, lane) = Lane<T>.From(value);

    [MethodImpl(AggressiveInlining)]
    public static double Last(Lanes256<T> value) => Lane<T>.ToDouble(value._vector.GetElement(Vector256<T>.Count - 1));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Widen(ReadOnlySpan<byte> bytes) =>
        typeof(T) == typeof(sbyte)
            ? new(Vector256.Create(bytes).As<byte, T>())
            : Widen(Vector128.Create(bytes).AsSByte());

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> LookUp(ReadOnlySpan<sbyte> row, ReadOnlySpan<byte> codes) => typeof(T) == typeof(sbyte)
        ? new(ByteRow.LookUp(row, Vector256.Create(codes).AsSByte()).As<sbyte, T>())
        : Widen(ByteRow.LookUp(row, Vector128.Create(codes).AsSByte()));

    [MethodImpl(AggressiveInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1857", Justification = "Constant once inlined.")]
    public static Lanes256<T> ShiftUp(Lanes256<T> value, Lanes256<T> fill, int lanes)
    {
        // Bytes only move within a half of the vector, so each half first gets the one below it.
        var bytes = lanes * Unsafe.SizeOf<T>();
        var below = Avx2.Permute2x128(value._vector.AsByte(), fill._vector.AsByte(), 0x02);
        return new(
            (bytes == 16 ? below : Avx2.AlignRight(value._vector.AsByte(), below, (byte)(16 - bytes))).As<byte, T>());
    }

    [MethodImpl(AggressiveInlining)]
    private static Lanes256<T> Widen(Vector128<sbyte> bytes) => new(
        typeof(T) == typeof(short) ? Avx2.ConvertToVector256Int16(bytes).As<short, T>()
        : typeof(T) == typeof(int) ? Avx2.ConvertToVector256Int32(bytes).As<int, T>()
        : typeof(T) == typeof(double)
            ? Avx.ConvertToVector256Double(Sse41.ConvertToVector128Int32(bytes)).As<double, T>()
        : Avx2.ConvertToVector256Int64(bytes).As<long, T>());
}

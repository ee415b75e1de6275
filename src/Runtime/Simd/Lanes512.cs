using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>Lanes on AVX-512. They also run on AVX2, slowly, so that tests can check this width there.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes512<T>(Vector512<T> vector) : ILanes<Lanes512<T>>
    where T : unmanaged
{
    private readonly Vector512<T> _vector = vector;

    public static int Count => Vector512<T>.Count;

    public static double Lowest => Lane<T>.Lowest;

    public static bool Saturates => Lane<T>.Saturates;

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) =>
        new(Saturates ? Vector512.AddSaturate(left._vector, right._vector) : left._vector + right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) =>
        new(Saturates ? Vector512.SubtractSaturate(left._vector, right._vector) : left._vector - right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) => new(left._vector & right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) => new(left._vector | right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator ^(Lanes512<T> left, Lanes512<T> right) => new(left._vector ^ right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator ~(Lanes512<T> value) => new(~value._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator <<(Lanes512<T> value, int bits) => new(value._vector << bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator >>>(Lanes512<T> value, int bits) => new(value._vector >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Broadcast(double value) => new(Vector512.Create(Lane<T>.From(value)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.MaxNative(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Equal(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.Equals(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Choose(Lanes512<T> mask, Lanes512<T> whereSet, Lanes512<T> elsewhere) =>
        new(Vector512.ConditionalSelect(mask._vector, whereSet._vector, elsewhere._vector));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyGreater(Lanes512<T> left, Lanes512<T> right) =>
        Vector512.GreaterThanAny(left._vector, right._vector);

    [MethodImpl(AggressiveInlining)]
    public static double Read(ref Lanes512<T> vector, int lane) => Lane<T>.ToDouble(Lane<T>.At(ref vector, lane));

    [MethodImpl(AggressiveInlining)]
    public static void Write(ref Lanes512<T> vector, int lane, double value) =>
        Lane<T>.At(ref vector, lane) = Lane<T>.From(value);

    [MethodImpl(AggressiveInlining)]
    public static double Last(Lanes512<T> value) => Lane<T>.ToDouble(value._vector.GetElement(Vector512<T>.Count - 1));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Widen(ReadOnlySpan<byte> bytes) =>
        typeof(T) == typeof(sbyte)
            ? new(Vector512.Create(bytes).As<byte, T>())
            : Widen(Vector256.Create(bytes).AsSByte());

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> LookUp(ReadOnlySpan<sbyte> row, ReadOnlySpan<byte> codes) => typeof(T) == typeof(sbyte)
        ? new(ByteRow.LookUp(row, Vector512.Create(codes).AsSByte()).As<sbyte, T>())
        : Widen(ByteRow.LookUp(row, Vector256.Create(codes).AsSByte()));

    [MethodImpl(AggressiveInlining)]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1857", Justification = "Constant once inlined.")]
    public static Lanes512<T> ShiftUp(Lanes512<T> value, Lanes512<T> fill, int lanes)
    {
        var bytes = lanes * Unsafe.SizeOf<T>();
        if (!Avx512BW.IsSupported)
            return ShiftUpInMemory(value, fill, bytes);
        if (bytes % 4 == 0)
            return new(Avx512F.AlignRight32(value._vector.AsInt32(), fill._vector.AsInt32(), (byte)(16 - (bytes / 4)))
                .As<int, T>());

        // Bytes only move within a quarter of the vector, so each quarter first gets the one below it.
        var below = Avx512F.AlignRight32(value._vector.AsInt32(), fill._vector.AsInt32(), 12);
        return new(Avx512BW.AlignRight(value._vector.AsByte(), below.AsByte(), (byte)(16 - bytes)).As<byte, T>());
    }

    private static Lanes512<T> ShiftUpInMemory(Lanes512<T> value, Lanes512<T> fill, int bytes) =>
        MemoryMarshal.Read<Lanes512<T>>(MemoryMarshal.AsBytes([fill, value])[(Vector512<byte>.Count - bytes)..]);

    private static Lanes512<T> WidenOneByOne(Vector256<sbyte> bytes)
    {
        var wide = default(Lanes512<T>);
        for (var lane = 0; lane < Count; lane++)
            Write(ref wide, lane, bytes[lane]);
        return wide;
    }

    [MethodImpl(AggressiveInlining)]
    private static Lanes512<T> Widen(Vector256<sbyte> bytes) => !Avx512BW.IsSupported ? WidenOneByOne(bytes) : new(
        typeof(T) == typeof(short) ? Avx512BW.ConvertToVector512Int16(bytes).As<short, T>()
        : typeof(T) == typeof(int) ? Avx512F.ConvertToVector512Int32(bytes.GetLower()).As<int, T>()
        : typeof(T) == typeof(double)
            ? Avx512F.ConvertToVector512Double(Avx2.ConvertToVector256Int32(bytes.GetLower())).As<double, T>()
        : Avx512F.ConvertToVector512Int64(bytes.GetLower()).As<long, T>());
}

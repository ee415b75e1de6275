using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>
/// Lanes on any processor with 128-bit vectors. Only the portable API is used, so that ARM is served.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes128<T>(Vector128<T> vector) : ILanes<Lanes128<T>>
    where T : unmanaged
{
    private readonly Vector128<T> _vector = vector;

    public static int Count => Vector128<T>.Count;

    public static double Lowest => Lane<T>.Lowest;

    public static bool Saturates => Lane<T>.Saturates;

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) =>
        new(Saturates ? Vector128.AddSaturate(left._vector, right._vector) : left._vector + right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) =>
        new(Saturates ? Vector128.SubtractSaturate(left._vector, right._vector) : left._vector - right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left._vector & right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left._vector | right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator ^(Lanes128<T> left, Lanes128<T> right) => new(left._vector ^ right._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator ~(Lanes128<T> value) => new(~value._vector);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator <<(Lanes128<T> value, int bits) => new(value._vector << bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator >>>(Lanes128<T> value, int bits) => new(value._vector >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Broadcast(double value) => new(Vector128.Create(Lane<T>.From(value)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.MaxNative(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Equal(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.Equals(left._vector, right._vector));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Choose(Lanes128<T> mask, Lanes128<T> whereSet, Lanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(mask._vector, whereSet._vector, elsewhere._vector));

    [MethodImpl(AggressiveInlining)]
    public static bool AnyGreater(Lanes128<T> left, Lanes128<T> right) =>
        Vector128.GreaterThanAny(left._vector, right._vector);

    [MethodImpl(AggressiveInlining)]
    public static double Read(ref Lanes128<T> vector, int lane) => Lane<T>.ToDouble(Lane<T>.At(ref vector, lane));

    [MethodImpl(AggressiveInlining)]
    public static void Write(ref Lanes128<T> vector, int lane, double value) =>
        Lane<T>.At(ref vector, lane) = Lane<T>.From(value);

    [MethodImpl(AggressiveInlining)]
    public static double Last(Lanes128<T> value) => Lane<T>.ToDouble(value._vector.GetElement(Vector128<T>.Count - 1));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Widen(ReadOnlySpan<byte> bytes) => Widen(Vector128.Create(bytes).AsSByte());

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> LookUp(ReadOnlySpan<sbyte> row, ReadOnlySpan<byte> codes) =>
        Widen(ByteRow.LookUp(row, Vector128.Create(codes).AsSByte()));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> ShiftUp(Lanes128<T> value, Lanes128<T> fill, int lanes)
    {
        var sources = Vector128<sbyte>.Indices - Vector128.Create((sbyte)(lanes * Unsafe.SizeOf<T>()));
        var moved = Vector128.ShuffleNative(value._vector.AsSByte(), sources & Vector128.Create((sbyte)15));
        return new(
            Vector128.ConditionalSelect(Vector128.IsNegative(sources), fill._vector.AsSByte(), moved).As<sbyte, T>());
    }

    [MethodImpl(AggressiveInlining)]
    private static Lanes128<T> Widen(Vector128<sbyte> bytes)
    {
        var shorts = Vector128.WidenLower(bytes);
        var ints = Vector128.WidenLower(shorts);
        return new(
            typeof(T) == typeof(sbyte) ? bytes.As<sbyte, T>()
            : typeof(T) == typeof(short) ? shorts.As<short, T>()
            : typeof(T) == typeof(int) ? ints.As<int, T>()
            : typeof(T) == typeof(double) ? Vector128.ConvertToDouble(Vector128.WidenLower(ints)).As<double, T>()
            : Vector128.WidenLower(ints).As<long, T>());
    }
}

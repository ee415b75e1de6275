using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Simd;

/// <summary>The scalar fallback: one lane of 64 bits, a double or a ulong.</summary>
internal readonly struct OneLane<T>(T value) : ILanes<OneLane<T>>
    where T : unmanaged, INumber<T>
{
    private readonly T _value = value;

    public static int Count => 1;

    public static double Lowest => Lane<T>.Lowest;

    public static bool Saturates => false;

    private ulong Bits => Unsafe.BitCast<T, ulong>(_value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator +(OneLane<T> left, OneLane<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator -(OneLane<T> left, OneLane<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator &(OneLane<T> left, OneLane<T> right) => FromBits(left.Bits & right.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator |(OneLane<T> left, OneLane<T> right) => FromBits(left.Bits | right.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator ^(OneLane<T> left, OneLane<T> right) => FromBits(left.Bits ^ right.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator ~(OneLane<T> value) => FromBits(~value.Bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator <<(OneLane<T> value, int bits) => FromBits(value.Bits << bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> operator >>>(OneLane<T> value, int bits) => FromBits(value.Bits >>> bits);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Broadcast(double value) => new(Lane<T>.From(value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Max(OneLane<T> left, OneLane<T> right) => new(T.MaxNative(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Equal(OneLane<T> left, OneLane<T> right) =>
        FromBits(left._value == right._value ? ulong.MaxValue : 0);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Choose(OneLane<T> mask, OneLane<T> whereSet, OneLane<T> elsewhere) =>
        (mask & whereSet) | (~mask & elsewhere);

    [MethodImpl(AggressiveInlining)]
    public static bool AnyGreater(OneLane<T> left, OneLane<T> right) => left._value > right._value;

    [MethodImpl(AggressiveInlining)]
    public static double Read(ref OneLane<T> vector, int lane) => Last(vector);

    [MethodImpl(AggressiveInlining)]
    public static void Write(ref OneLane<T> vector, int lane, double value) => vector = Broadcast(value);

    [MethodImpl(AggressiveInlining)]
    public static double Last(OneLane<T> value) => Lane<T>.ToDouble(value._value);

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> Widen(ReadOnlySpan<byte> bytes) => new(T.CreateTruncating((sbyte)bytes[0]));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> LookUp(ReadOnlySpan<sbyte> row, ReadOnlySpan<byte> codes) =>
        new(T.CreateTruncating(row[codes[0]]));

    [MethodImpl(AggressiveInlining)]
    public static OneLane<T> ShiftUp(OneLane<T> value, OneLane<T> fill, int lanes) => fill;

    [MethodImpl(AggressiveInlining)]
    private static OneLane<T> FromBits(ulong bits) => new(Unsafe.BitCast<ulong, T>(bits));
}

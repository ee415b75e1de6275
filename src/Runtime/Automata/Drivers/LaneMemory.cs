using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>Moves single lanes of 16, 32 or 64 bits as they are. Each test of a size is compiled away.</summary>
internal static unsafe class LaneMemory<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public static int LaneBytes
    {
        [MethodImpl(AggressiveInlining)]
        get => sizeof(TLanes) / TLanes.Count;
    }

    [MethodImpl(AggressiveInlining)]
    public static TLanes Broadcast(byte* lanes, int index) =>
        sizeof(TLanes) == sizeof(short) * TLanes.Count ? Repeat(((short*)lanes)[index])
        : sizeof(TLanes) == sizeof(int) * TLanes.Count ? Repeat(((int*)lanes)[index])
        : Repeat(((double*)lanes)[index]);

    /// <summary>A number that any lane can hold.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes Broadcast(int value) =>
        sizeof(TLanes) == sizeof(short) * TLanes.Count ? Repeat((short)value)
        : sizeof(TLanes) == sizeof(int) * TLanes.Count ? Repeat(value)
        : Repeat((double)value);

    /// <inheritdoc cref="Broadcast(int)"/>
    [MethodImpl(AggressiveInlining)]
    public static void Write(TLanes* vector, int lane, int value)
    {
        if (sizeof(TLanes) == sizeof(short) * TLanes.Count)
            ((short*)vector)[lane] = (short)value;
        else if (sizeof(TLanes) == sizeof(int) * TLanes.Count)
            ((int*)vector)[lane] = value;
        else
            ((double*)vector)[lane] = value;
    }

    [MethodImpl(AggressiveInlining)]
    public static void CopyLast(TLanes* vector, byte* lanes, int index)
    {
        if (sizeof(TLanes) == sizeof(short) * TLanes.Count)
            ((short*)lanes)[index] = ((short*)(vector + 1))[-1];
        else if (sizeof(TLanes) == sizeof(int) * TLanes.Count)
            ((int*)lanes)[index] = ((int*)(vector + 1))[-1];
        else
            ((double*)lanes)[index] = ((double*)(vector + 1))[-1];
    }

    /// <summary>All bits set in the lanes where the first is at most the second.</summary>
    [MethodImpl(AggressiveInlining)]
    public static TLanes AtMost(TLanes left, TLanes right) => TLanes.Equal(TLanes.Max(left, right), right);

    [MethodImpl(AggressiveOptimization)]
    public static void Fill(TLanes* vectors, long count, TLanes value)
    {
        for (var index = 0L; index < count; index++)
            vectors[index] = value;
    }

    public static void Copy(TLanes* from, TLanes* to, long count) =>
        NativeMemory.Copy(from, to, (nuint)(count * sizeof(TLanes)));

    [MethodImpl(AggressiveInlining)]
    private static TLanes Repeat<T>(T value)
        where T : unmanaged => sizeof(TLanes) == 64 ? Unsafe.BitCast<Vector512<T>, TLanes>(Vector512.Create(value))
        : sizeof(TLanes) == 32 ? Unsafe.BitCast<Vector256<T>, TLanes>(Vector256.Create(value))
        : sizeof(TLanes) == 16 ? Unsafe.BitCast<Vector128<T>, TLanes>(Vector128.Create(value))
        : Unsafe.BitCast<T, TLanes>(value);
}

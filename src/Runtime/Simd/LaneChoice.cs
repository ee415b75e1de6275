using System.Numerics;
using BioGen.Kernels;

namespace BioGen.Simd;

/// <summary>
/// The kinds of lane that hold scores, narrowest first. Doubles hold whole numbers too, of up to 53 bits.
/// </summary>
internal enum LaneKind
{
    Bits8,
    Bits16,
    Bits32,
    Double,
}

/// <summary>Work that can be done on any lanes.</summary>
internal interface ILaneWork
{
    /// <summary>Returns false if the lanes turn out too narrow.</summary>
    bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>;
}

/// <summary>Picks the vector type for a kind of lane on this processor.</summary>
internal static class LaneChoice
{
    public static bool Run<TWork>(ref TWork work, LaneKind kind)
        where TWork : ILaneWork, allows ref struct => (VectorWidth.Bits == 0 ? LaneKind.Double : kind) switch
        {
            LaneKind.Bits8 => RunOnVectors<TWork, sbyte>(ref work),
            LaneKind.Bits16 => RunOnVectors<TWork, short>(ref work),
            LaneKind.Bits32 => RunOnVectors<TWork, int>(ref work),
            _ => RunOn64Bits<TWork, double>(ref work),
        };

    public static bool RunOn64Bits<TWork, T>(ref TWork work)
        where TWork : ILaneWork, allows ref struct
        where T : unmanaged, INumber<T> =>
            VectorWidth.Bits == 0 ? work.Run<OneLane<T>>() : RunOnVectors<TWork, T>(ref work);

    public static bool RunOnVectors<TWork, T>(ref TWork work)
        where TWork : ILaneWork, allows ref struct
        where T : unmanaged => VectorWidth.Bits switch
        {
            512 => work.Run<Lanes512<T>>(),
            256 => work.Run<Lanes256<T>>(),
            _ => work.Run<Lanes128<T>>(),
        };
}

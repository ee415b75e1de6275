using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Automata;

/// <summary>The max-plus semiring, whose sum over paths is the best score.</summary>
internal readonly struct MaxPlus<TLanes> : IPathSum<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    [MethodImpl(AggressiveInlining)]
    public static TLanes Plus(TLanes left, TLanes right) => TLanes.Max(left, right);

    [MethodImpl(AggressiveInlining)]
    public static TLanes Limit(TLanes weight, TLanes lowest, ref TLanes inBand) =>
        Unsafe.SizeOf<TLanes>() == sizeof(int) * TLanes.Count ? TLanes.Max(weight, lowest) : weight;
}

/// <summary>The log semiring, on lanes of doubles.</summary>
internal readonly struct LogPlus<TLanes> : IPathSum<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    [MethodImpl(NoInlining | AggressiveOptimization)]
    public static TLanes Plus(TLanes left, TLanes right) => TLanes.Count switch
    {
        8 => Plus<Vector512<double>, PathLanes512<AllPathsInLogs>>(left, right),
        4 => Plus<Vector256<double>, PathLanes256<AllPathsInLogs>>(left, right),
        2 => Plus<Vector128<double>, PathLanes128<AllPathsInLogs>>(left, right),
        _ => Plus<double, PathScalar<AllPathsInLogs>>(left, right),
    };

    [MethodImpl(AggressiveInlining)]
    public static TLanes Limit(TLanes weight, TLanes lowest, ref TLanes inBand) => weight;

    [MethodImpl(AggressiveInlining)]
    private static TLanes Plus<TVector, TPaths>(TLanes left, TLanes right)
        where TPaths : IPathLanes<TVector> => Unsafe.BitCast<TVector, TLanes>(
            TPaths.Plus(Unsafe.BitCast<TLanes, TVector>(left), Unsafe.BitCast<TLanes, TVector>(right)));
}

/// <summary>A semiring in which no path leaves the band.</summary>
internal readonly struct InBand<TLanes, TSum> : IPathSum<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
    where TSum : struct, IPathSum<TLanes>
{
    [MethodImpl(AggressiveInlining)]
    public static TLanes Plus(TLanes left, TLanes right) => TSum.Plus(left, right);

    [MethodImpl(AggressiveInlining)]
    public static TLanes Limit(TLanes weight, TLanes lowest, ref TLanes inBand) =>
        TLanes.Choose(inBand, TSum.Limit(weight, lowest, ref inBand), lowest);
}

using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace BioGen.Profiles;

/// <summary>The range and precision of weights in floats or in doubles.</summary>
internal static class Weights<T>
    where T : unmanaged
{
    /// <summary>Odds are divided by this power of 2 whenever they pass it.</summary>
    public static int Ceiling => IsFloat ? 40 : 300;

    /// <summary>Odds are kept above this power of 2, or else at 0, since subnormal products are slow.</summary>
    public static int Floor => IsFloat ? -44 : -480;

    private static bool IsFloat => typeof(T) == typeof(float);

    /// <summary>Sums of multiples of this are exact, so that ties fall the same way on every vector width.</summary>
    private static double Grid => IsFloat ? 1.0 / (1 << 10) : 1.0 / (1L << 36);

    [MethodImpl(AggressiveInlining)]
    public static T From(double value) =>
        typeof(T) == typeof(float) ? Unsafe.BitCast<float, T>((float)value) : Unsafe.BitCast<double, T>(value);

    [MethodImpl(AggressiveInlining)]
    public static double ToDouble(T value) =>
        typeof(T) == typeof(float) ? Unsafe.BitCast<T, float>(value) : Unsafe.BitCast<T, double>(value);

    /// <summary>A natural logarithm, as a pass of this kind holds it.</summary>
    public static T Of(PathKind kind, double log) =>
        From(kind != PathKind.All ? Snap(kind, log) : log < Floor * Math.Log(2) ? 0 : Math.Exp(log));

    public static double Snap(PathKind kind, double log) => kind == PathKind.Best ? Math.Round(log / Grid) * Grid : log;
}

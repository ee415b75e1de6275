using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>The odds of the paths that enter and leave a domain at one row, both times 2 to the exponent.</summary>
internal readonly record struct RowEdges(double Begin, double End, int Exponent)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowEdges Of<T>(ReadOnlySpan<T> row)
        where T : unmanaged => new(
            Weights<T>.ToDouble(row[ProfileRow.Begin]),
            Weights<T>.ToDouble(row[ProfileRow.End]),
            double.ConvertToIntegerNative<int>(Weights<T>.ToDouble(row[ProfileRow.Exponent])));
}

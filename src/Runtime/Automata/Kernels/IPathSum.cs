using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>
/// The semiring in which an automaton's kernel runs. Its product is the lanes' own addition, because weights are
/// scores or logarithms.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPathSum<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The weight of one path or another: the maximum, or the logarithm of a sum.</summary>
    static abstract TLanes Plus(TLanes left, TLanes right);

    /// <summary>
    /// The weight to store: at least <paramref name="lowest"/>, so that integers cannot wrap round, and exactly that
    /// outside a band. <paramref name="inBand"/> is only read if there is a band.
    /// </summary>
    static abstract TLanes Limit(TLanes weight, TLanes lowest, ref TLanes inBand);
}

using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>The recurrences under affine pieces that fill only the diagonals near an alignment.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IDiagonalKernel
{
    /// <summary>Computes wavefronts, in lanes of 32 bits, for as long as they ask for more.</summary>
    void FillWavefronts<TLanes>(ref Wavefronts fronts)
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>Fills the rows of a band for as long as it asks for more, with a pair in each lane.</summary>
    void FillPairs<TLanes>(ref PairRows<TLanes> rows)
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>Fills the columns of one pair's band for as long as it asks for more.</summary>
    void FillBand<TLanes>(ref BandColumns<TLanes> band)
        where TLanes : unmanaged, ILanes<TLanes>;
}

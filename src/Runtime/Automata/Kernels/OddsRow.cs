using System.ComponentModel;
using System.Runtime.InteropServices;

namespace BioGen.Kernels;

/// <summary>The odds of paths, for a target in each lane. They are not negative.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IOdds<TSelf>
    where TSelf : unmanaged, IOdds<TSelf>
{
    /// <summary>The odds of no path.</summary>
    static abstract TSelf Zero { get; }

    /// <summary>Either of two sets of paths.</summary>
    static abstract TSelf operator +(TSelf x, TSelf y);

    /// <summary>Paths, and a step after them.</summary>
    static abstract TSelf operator *(TSelf x, TSelf y);

    /// <summary>x · y + z.</summary>
    static abstract TSelf MultiplyAdd(TSelf x, TSelf y, TSelf z);
}

/// <summary>
/// One row of an automaton's forward or backward table, with a column for each number of target letters. The steps that
/// pair two letters are numbered in the order of the source.
/// </summary>
/// <typeparam name="TOdds">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct OddsRow<TOdds>
    where TOdds : unmanaged, IOdds<TOdds>
{
    /// <summary>The number of columns.</summary>
    public int Columns { readonly get; internal set; }

    /// <summary>The odds of each step's constant, by the step's number.</summary>
    public ReadOnlySpan<TOdds> Weights { readonly get; internal set; }

    /// <summary>The weight of a start, at this row's scale.</summary>
    public TOdds Scale { readonly get; internal set; }

    /// <summary>What is added to every start, so that no sum becomes denormal.</summary>
    public TOdds Floor { readonly get; internal set; }

    /// <summary>Gets the sum of what the row keeps, and of its states in which this pass ends.</summary>
    public TOdds Size { readonly get; set; }

    /// <summary>Gets the odds of the paths that start in this row, in the backward pass.</summary>
    public TOdds Total { readonly get; set; }

    /// <summary>What each column keeps for the next row.</summary>
    public readonly ref TOdds Kept => ref MemoryMarshal.GetReference(KeptCells);

    /// <summary>For each column, the odds of each step that pairs two letters.</summary>
    public readonly ref TOdds Pairs => ref MemoryMarshal.GetReference(PairCells);

    /// <summary>Gets, in the same layout, the odds of the paths that this pass has before those steps.</summary>
    public readonly ref TOdds BeforePairs => ref MemoryMarshal.GetReference(BeforePairCells);

    /// <summary>For each column, 1 if a path may start there and else 0.</summary>
    public readonly ref TOdds Starts => ref MemoryMarshal.GetReference(StartCells);

    /// <summary>The same for its end.</summary>
    public readonly ref TOdds Ends => ref MemoryMarshal.GetReference(EndCells);

    internal Span<TOdds> KeptCells { readonly get; set; }

    internal Span<TOdds> PairCells { readonly get; set; }

    internal Span<TOdds> BeforePairCells { readonly get; set; }

    internal Span<TOdds> StartCells { readonly get; set; }

    internal Span<TOdds> EndCells { readonly get; set; }
}

/// <summary>
/// The kernel of an automaton that has posteriors: no step takes more than a letter of each sequence.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class PosteriorKernel : AutomatonKernel
{
    /// <summary>How many vectors a column keeps for the next row, in either pass.</summary>
    public (int Forward, int Backward) KeptOdds { get; protected init; }

    /// <summary>Sums the paths from a start into each cell of a row.</summary>
    public abstract void SumForward<TOdds>(ref OddsRow<TOdds> row)
        where TOdds : unmanaged, IOdds<TOdds>;

    /// <summary>Sums the paths from each cell of a row to an end.</summary>
    public abstract void SumBackward<TOdds>(ref OddsRow<TOdds> row)
        where TOdds : unmanaged, IOdds<TOdds>;
}

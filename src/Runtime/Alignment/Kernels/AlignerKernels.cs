using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>The recurrence that every aligner has. The runtime decides where it is applied, and traces back.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ColumnKernel
{
    /// <summary>
    /// Adds the gaps to a stretch of one column, for bands, extensions and gap costs given by a function.
    /// </summary>
    public abstract void FillColumn<TLanes>(ref Column<TLanes> column)
        where TLanes : unmanaged, ILanes<TLanes>;
}

/// <summary>Adds the recurrence for one pair under affine pieces.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class TileKernel : ColumnKernel
{
    /// <summary>Scores some vectors of one sequence's letters against each letter that the other may hold.</summary>
    public abstract void FillProfile<TLanes>(ref Profile<TLanes> profile)
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>Fills a rectangle of the table, with the query striped over the lanes.</summary>
    public abstract void FillTile<TLanes>(ref Tile<TLanes> tile)
        where TLanes : unmanaged, ILanes<TLanes>;
}

/// <summary>Adds the recurrence for one query against many targets.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class BatchKernel : TileKernel
{
    /// <summary>Fills a few columns of many tables, with one target in each lane.</summary>
    public abstract void FillBatch<TLanes>(ref Batch<TLanes> batch)
        where TLanes : unmanaged, ILanes<TLanes>;

    /// <summary>The same with an upper bound on the best local score, where that is cheaper.</summary>
    public virtual void BoundBatch<TLanes>(ref Batch<TLanes> batch)
        where TLanes : unmanaged, ILanes<TLanes> => FillBatch(ref batch);
}

/// <summary>Adds the bit-parallel recurrence for unit costs.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class UnitCostKernel : BatchKernel
{
    /// <summary>The bits of a letter's code that the kernel compares.</summary>
    public abstract int CodeBits { get; }

    /// <summary>Fills a strip of the table, with 64 rows in each lane.</summary>
    public abstract void FillBitStrip<TLanes>(ref BitStrip<TLanes> strip)
        where TLanes : unmanaged, ILanes<TLanes>;
}

using System.ComponentModel;
using System.Runtime.CompilerServices;
using BioGen.Automata;

namespace BioGen.Kernels;

/// <summary>
/// What an automaton's kernel reads and writes for one column. Each lane has <see cref="Rows"/> consecutive rows and
/// a column of its own, so no lane depends on another. The cells above row 0 are filled as far as any step reaches.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe struct AutomatonColumn<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
#pragma warning disable CA1051 // These fields are internal: the driver changes them in place for every column.
    internal ColumnRing<TLanes> NearRing;
    internal ColumnRing<TLanes> FarRing;
    internal TLanes* RowOperands;
    internal TLanes* TargetOperands;
#pragma warning restore CA1051

    /// <summary>The rows in each lane.</summary>
    public int Rows { readonly get; internal set; }

    /// <summary>The bytes from the operands of one row to those of the next.</summary>
    public nint RowBytes { readonly get; internal set; }

    /// <summary>The weight of a state that no path reaches.</summary>
    public TLanes Lowest { readonly get; internal set; }

    /// <summary>The kernel of a local model adds the weights of the final states of every row to this.</summary>
    public TLanes Ends { readonly get; set; }

    /// <summary>
    /// The operands of row 0: the weight of starting in the cell, the query's operands, the pair operands, the query's
    /// letter for each comparison, and last the mask of the band.
    /// </summary>
    public readonly ref TLanes FirstRow
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref *RowOperands;
    }

    /// <summary>
    /// What is the same for every row: the target's operands, and then for each comparison the target's letter and the
    /// bits to flip.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly TLanes TargetOperand(int index) => TargetOperands[index];

    /// <summary>Row 0 of this or an earlier column, for the states that only short steps leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref TCell Near<TCell>(int columnsBack)
        where TCell : unmanaged => ref *(TCell*)NearRing.Back(columnsBack);

    /// <summary>The same for the other states, which are kept apart so that the first stay in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ref TCell Far<TCell>(int columnsBack)
        where TCell : unmanaged => ref *(TCell*)FarRing.Back(columnsBack);
}

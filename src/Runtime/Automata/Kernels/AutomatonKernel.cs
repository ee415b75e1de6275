using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>Computes every state of one column of cells.</summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void ColumnFiller<TLanes>(ref AutomatonColumn<TLanes> column)
    where TLanes : unmanaged, ILanes<TLanes>;

/// <summary>The generated part of an alignment automaton: its recurrence, and where that keeps its operands.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class AutomatonKernel
{
    /// <summary>The name of the declared class.</summary>
    public string Name { get; protected init; } = "";

    /// <summary>The letters of the query.</summary>
    public string QueryAlphabet { get; protected init; } = "";

    /// <summary>The letters of the target.</summary>
    public string TargetAlphabet { get; protected init; } = "";

    /// <summary>In which cells a path may start and end.</summary>
    public AlignmentMode Mode { get; protected init; }

    /// <summary>The flanks that are free, those of the mode included.</summary>
    public FreeEnds FreeEnds { get; protected init; }

    /// <summary>The decimals of the unit, if they are declared.</summary>
    public int? Decimals { get; protected init; }

    /// <summary>The states, as they stand in the source.</summary>
    public IReadOnlyList<KernelState> States { get; protected init; } = [];

    /// <summary>The steps, as they stand in the source.</summary>
    public IReadOnlyList<KernelStep> Steps { get; protected init; } = [];

    /// <summary>The matrices, in the order of first mention.</summary>
    public IReadOnlyList<SubstitutionMatrix> Matrices { get; protected init; } = [];

    /// <summary>The <c>By</c> methods, in the order of first mention.</summary>
    public IReadOnlyList<KernelMethod> Methods { get; protected init; } = [];

    /// <summary>The names of the tracks, in the order of first mention.</summary>
    public IReadOnlyList<string> Tracks { get; protected init; } = [];

    /// <summary>The recurrence, compiled for one kind of lanes and one semiring.</summary>
    public abstract ColumnFiller<TLanes> Specialise<TLanes, TSum>()
        where TLanes : unmanaged, ILanes<TLanes>
        where TSum : struct, IPathSum<TLanes>;

    /// <summary>
    /// Another cell or operand, without a bounds check: the driver lays out all that a kernel reaches.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ref T At<T>(ref T first, nint offset) => ref Unsafe.Add(ref first, offset);

    /// <summary>The operands of the next row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static ref T Next<T>(ref T operands, nint rowBytes) => ref Unsafe.AddByteOffset(ref operands, rowBytes);
}

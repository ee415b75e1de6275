using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>
/// Rows of an edit-distance table as bits, 64 to a lane. Each lane runs one column behind the lane above it, whose last
/// row it needs. A difference between neighbouring cells of a row is a byte: 1 for +1, 2 for −1.
/// </summary>
/// <typeparam name="TLanes">The vector type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct BitStrip<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>For each bit of a letter's code, that bit of each row.</summary>
    public ReadOnlySpan<TLanes> Query { get; internal set; }

    /// <summary>The rows that match every letter.</summary>
    public TLanes Wild { get; internal set; }

    /// <summary>The rows that exceed the row above by 1, in the column before the strip.</summary>
    public TLanes Rises { get; internal set; }

    /// <summary>
    /// The target's codes backwards, so that step t finds its lanes' letters at <c>Steps − 1 − t</c>.
    /// </summary>
    public ReadOnlySpan<byte> ReversedTarget { get; internal set; }

    /// <summary>The differences along the row above the strip, padded; those along its last row replace them.</summary>
    public Span<byte> Differences { get; internal set; }

    /// <summary>The number of columns, and one more for each lane after the first.</summary>
    public int Steps { get; internal set; }
}

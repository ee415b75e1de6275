using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Kernels;

/// <summary>Leads a kernel along a stretch of sequence, handing it the columns and emissions of each step.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct Walk
{
    private int _position;
    private int _remaining;

    internal Walk(int position, int steps) => (_position, _remaining) = (position, steps);

    /// <summary>The transitions' weights, laid out as the kernel asked.</summary>
    public ReadOnlySpan<double> Weights { get; internal init; }

    /// <summary>The column of the position that this step leaves.</summary>
    public readonly ReadOnlySpan<double> From
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Column(_position - Direction);
    }

    /// <summary>The column to fill.</summary>
    public readonly Span<double> To
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Column(_position);
    }

    /// <summary>
    /// The index in the alphabet of the letter that this step reaches; past the alphabet for an IUPAC code.
    /// </summary>
    public readonly int Letter => Codes[_position];

    /// <summary>Each emitting state's weight for that letter.</summary>
    public readonly ReadOnlySpan<double> Emission
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Emissions.Slice((EmitsByLetter ? Letter : _position) * Width, Width);
    }

    internal int Direction { get; init; }

    internal Span<double> Columns { get; init; }

    /// <summary>-1 to keep every column, or 1 to take turns between two.</summary>
    internal int ColumnMask { get; init; }

    internal int Stride { get; init; }

    internal int Width { get; init; }

    internal ReadOnlySpan<byte> Codes { get; init; }

    internal ReadOnlySpan<double> Emissions { get; init; }

    internal bool EmitsByLetter { get; init; }

    /// <summary>Goes to the next position, unless the stretch is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        _position += Direction;
        return _remaining-- > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<double> Column(int position) =>
        MemoryMarshal.CreateSpan(ref Columns[(position & ColumnMask) * Stride], Stride);
}

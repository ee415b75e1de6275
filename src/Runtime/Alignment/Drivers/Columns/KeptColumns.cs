using System.Runtime.CompilerServices;

namespace BioGen.Pairwise.Columns;

/// <summary>The two results of each filled cell. Cells that were not filled read as −∞.</summary>
internal sealed class KeptColumns : IDisposable
{
    public const int BytesPerCell = 2 * sizeof(double);

    /// <summary>The values are counted in an int.</summary>
    public const int MaxCells = int.MaxValue / 2;

    private readonly GrowableScratch<(int Start, int End, int Offset)> _columns = new();
    private readonly GrowableScratch<double> _values = new();

    public int Cells => _values.Span.Length / 2;

    public (int Start, int End) RowsIn(int column) => (_columns.Span[column].Start, _columns.Span[column].End);

    public void Reserve(int cells) => _values.Resize(2 * cells);

    /// <summary>Forgets the columns from this one on.</summary>
    public void Truncate(int column)
    {
        _values.Resize(column == 0 ? 0 : _columns.Span[column].Offset);
        _columns.Resize(column);
    }

    public void Add(int firstRow, ReadOnlySpan<double> beforeInsertion, ReadOnlySpan<double> beforeDeletion)
    {
        var offset = _values.Span.Length;
        _columns.Resize(_columns.Span.Length + 1)[^1] = (firstRow, firstRow + beforeInsertion.Length, offset);
        var values = _values.Resize(offset + (2 * beforeInsertion.Length))[offset..];
        beforeInsertion.CopyTo(values);
        beforeDeletion.CopyTo(values[beforeInsertion.Length..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double BeforeInsertion, double BeforeDeletion) At(int row, int column)
    {
        var (start, end, offset) = _columns.Span[column];
        var values = _values.Span;
        return row >= start && row < end
            ? (values[offset + row - start], values[offset + row - start + (end - start)])
            : (double.NegativeInfinity, double.NegativeInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Best(int row, int column)
    {
        var (first, second) = At(row, column);
        return double.MaxNative(first, second);
    }

    public void Dispose()
    {
        _columns.Dispose();
        _values.Dispose();
    }
}

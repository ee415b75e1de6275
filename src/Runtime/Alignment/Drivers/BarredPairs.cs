namespace BioGen.Pairwise;

/// <summary>The cells whose letters may not be paired again. Rows and columns count from 1, as in the table.</summary>
/// <param name="isSelfComparison">Whether the diagonal and its mirror image below are barred from the start.</param>
internal sealed class BarredPairs(bool isSelfComparison)
{
    private readonly Dictionary<int, List<int>> _rowsByColumn = [];

    /// <summary>All rows from this one down are barred in that column.</summary>
    public int FirstMirroredRow(int column) => isSelfComparison ? column : int.MaxValue;

    public ReadOnlySpan<int> RowsIn(int column) =>
        System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_rowsByColumn.GetValueOrDefault(column));

    public bool Contains(int row, int column) => row >= FirstMirroredRow(column) || RowsIn(column).Contains(row);

    public void Add(int row, int column)
    {
        if (!_rowsByColumn.TryGetValue(column, out var rows))
            _rowsByColumn[column] = rows = [];
        rows.Add(row);
    }

    public static IEnumerable<(int Row, int Column)> PairsOf(Alignment alignment)
    {
        var (row, column) = (alignment.QueryStart, alignment.TargetStart);
        foreach (var run in alignment.Cigar)
        {
            for (var step = 1; step <= Math.Min(run.QueryLength, run.TargetLength); step++)
                yield return (row + step, column + step);
            (row, column) = (row + run.QueryLength, column + run.TargetLength);
        }
    }
}

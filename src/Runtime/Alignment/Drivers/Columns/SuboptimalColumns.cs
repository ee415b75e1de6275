using BioGen.Kernels;
using BioGen.Pairwise.Tiles;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// Waterman–Eggert where a function gives the gap cost. Such a gap can carry a change any distance, so all columns from
/// the last alignment's first are filled again.
/// </summary>
internal sealed class SuboptimalColumns(SuboptimalSearch search) : ISuboptimalTable
{
    private readonly ColumnTable _table = ColumnTable.For(search.Pair, Diagonals.Of(search.Pair).Area);

    /// <summary>For each column, the best cell up to it.</summary>
    private readonly TableEnd[] _bests = new TableEnd[search.Pair.Columns + 1];
    private int? _lastUnchanged;

    public Alignment? Next()
    {
        _table.Barred = search.Barred;
        if (_lastUnchanged is { } last)
            _table.Rewind(last);

        var end = _bests[_lastUnchanged ?? 0];
        for (var column = _table.Next; column < _bests.Length; column++)
        {
            ColumnAligner.FillColumn(_table, (0, _table.Rows + 1), ref end);
            _bests[column] = end;
        }

        using var room = new Scratch<CigarElement>(Traceback.RoomFor(_table.Rows, _table.Columns));
        var path = ColumnAligner.Trace(_table, end, room.Span);
        _lastUnchanged = path.Column;
        return end.Score > 0 ? search.ToAlignment(path) : null;
    }

    public void Dispose() => _table.Dispose();
}

using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Tiles;

/// <summary>
/// A gap that is being walked back: it started where a cell's value, less its cost, gives <paramref name="Value"/>.
/// </summary>
internal readonly record struct OpenGap(CigarOperation Operation, int Length, double Value);

/// <summary>
/// A tile with all its values, through which a path is walked back. Only scores are kept, which costs the kernel
/// nothing; each step is found again by asking which neighbour explains the cell.
/// </summary>
internal readonly ref struct KeptTile<TLanes>(
    TileFiller<TLanes> filler, int strip, int left, Span<TLanes> columns, ReadOnlySpan<double> top)
    where TLanes : unmanaged, ILanes<TLanes>
{
    private readonly TileFiller<TLanes> _filler = filler;
    private readonly Span<TLanes> _columns = columns;
    private readonly ReadOnlySpan<double> _top = top;
    private readonly int _left = left;
    private readonly int _above = strip * filler.Height;

    public double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => row == _above
            ? _top[(column - _left) * _filler.EdgeStride]
            : _filler.Read(_columns[((column - _left) * _filler.ColumnLength)..], row - _above - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstRowWith(double value, int column)
    {
        var row = _above + 1;
        while (this[row, column] != value)
            row++;
        return row;
    }

    /// <summary>
    /// Walks until the path leaves the tile; returns true if a local alignment's start is reached first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool WalkBack(scoped KeptTile<TLanes> tile, ref Traceback path, ref OpenGap gap)
    {
        ref readonly var filler = ref tile._filler;
        var value = tile[path.Row, path.Column];
        while (path.Row > tile._above && path.Column > tile._left)
        {
            var (row, column) = (path.Row, path.Column);
            if (gap.Length == 0 || value - filler.Numbers.Gap.CostOf(gap.Length) == gap.Value)
            {
                gap = default;
                if (filler.Pair.Model.StartsAnywhere && value == filler.Origin)
                    return true;

                var diagonal = tile[row - 1, column - 1];
                if (diagonal + filler.Numbers.Pair(filler.Pair.Query[row - 1], filler.Pair.Target[column - 1]) == value
                    && filler.Barred?.Contains(row, column) != true)
                {
                    path.StepBack(CigarOperation.Match);
                    value = diagonal;
                    continue;
                }

                gap = new OpenGap(
                    tile.EndsInsertion(row, column, value) ? CigarOperation.Insertion : CigarOperation.Deletion,
                    0,
                    value);
            }

            gap = gap with { Length = gap.Length + 1 };
            path.StepBack(gap.Operation);
            value = tile[path.Row, path.Column];
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool EndsInsertion(int row, int column, double value)
    {
        ref readonly var gap = ref _filler.Numbers.Gap;
        for (var length = 1; length <= row - _above; length++)
        {
            // Each cell that the gap passes holds at least what the gap held there.
            var passed = this[row - length, column];
            if (passed - gap.CostOf(length) == value)
                return true;
            if (passed < value + (length * gap.LeastExtend))
                return false;
        }

        for (var piece = 0; piece < gap.Count; piece++)
        {
            if (_top[((column - _left) * _filler.EdgeStride) + 1 + piece]
                - ((row - _above - 1) * gap.Extend(piece)) == value)
                return true;
        }

        return false;
    }
}

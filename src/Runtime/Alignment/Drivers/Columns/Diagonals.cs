using System.Runtime.CompilerServices;

namespace BioGen.Pairwise.Columns;

/// <summary>The cells of a table whose column minus row lies between two bounds.</summary>
internal readonly record struct Diagonals(long Lowest, long Highest, int Rows, int Columns)
{
    public bool CoverTable => Lowest <= -Rows && Highest >= Columns;

    /// <summary>At least the number of cells.</summary>
    public double Area =>
        Math.Min((Columns + 1.0) * (Rows + 1.0), (Math.Min(Rows, Columns) + 1.0) * (Highest - Lowest + 1));

    /// <summary>The call's band, or the whole table.</summary>
    /// <exception cref="ArgumentException">The band holds no alignment.</exception>
    public static Diagonals Of(scoped in EncodedPair pair)
    {
        var (model, rows, columns) = (pair.Model, pair.Rows, pair.Columns);
        if (pair.Options.Band is not var (radius, diagonal))
            return new Diagonals(-rows, columns, rows, columns);

        ArgumentOutOfRangeException.ThrowIfNegative(radius, nameof(Band.Radius));
        var skew = columns - rows;
        var toStart = DistanceTo(
            diagonal, model.IsFree(FreeEnds.QueryStart) ? -rows : 0, model.IsFree(FreeEnds.TargetStart) ? columns : 0);
        var toEnd = DistanceTo(
            diagonal,
            model.IsFree(FreeEnds.TargetEnd) ? -rows : skew,
            model.IsFree(FreeEnds.QueryEnd) ? columns : skew);
        return model.IsLocal || radius >= Math.Max(toStart, toEnd)
            ? new Diagonals((long)diagonal - radius, (long)diagonal + radius, rows, columns)
            : throw new ArgumentException(
                $"A band of radius {radius} around diagonal {diagonal} cannot hold an alignment of {rows} letters with {columns}; the radius must be at least {Math.Max(toStart, toEnd)}.");
    }

    /// <summary>The rows of a column, as a half-open range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) RowsIn(int column) =>
        ((int)Math.Clamp(column - Highest, 0, Rows + 1L), (int)Math.Clamp(column - Lowest + 1, 0, Rows + 1L));

    private static long DistanceTo(long diagonal, long lowest, long highest) =>
        Math.Max(0, Math.Max(lowest - diagonal, diagonal - highest));
}

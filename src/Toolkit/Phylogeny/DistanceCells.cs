using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Checks a matrix's cells as they come, row by row, and keeps one triangle.</summary>
/// <param name="fileName">For messages.</param>
/// <param name="count">The number of taxa.</param>
/// <param name="isSquare">Whether every distance comes twice.</param>
/// <param name="names">The names so far.</param>
internal sealed class DistanceCells(string fileName, int count, bool isSquare, List<string> names)
{
    public const string RemarksNote = "the remarks to the right of the distances are passed over";

    /// <summary>What single precision may make of one number in two places.</summary>
    private const double Tolerance = 1e-6;

    private const double Largest = 1e100;

    private readonly double[][] _lower = DistanceMatrix.Triangle(count);

    /// <summary>NaN stands for a cell without a number.</summary>
    public void Set(int row, int column, double value, long line)
    {
        if (!(value is >= 0 and <= Largest) || (row == column && value > Tolerance))
            throw Error(row, column, value, line);
        if (column > row)
            _lower[column][row] = value;
        else if (column < row && !isSquare)
            _lower[row][column] = value;
        else if (column < row && Math.Abs(value - _lower[row][column]) > Tolerance * value)
            throw Error(row, column, value, line);
    }

    /// <summary>The same for the first cells of a row. Bare loops let the misses of the cache overlap.</summary>
    public void SetRow(int row, ReadOnlySpan<double> values, long line)
    {
        var (lower, own) = (_lower, _lower[row]);
        for (var column = 0; column < values.Length; column++)
        {
            var value = values[column];
            if (column == row || value is not (>= 0 and <= Largest) || (column < row && value != own[column]))
                Set(row, column, value, line);
        }

        for (var column = row + 1; column < values.Length; column++)
            lower[column][row] = values[column];
    }

    public DistanceMatrix ToMatrix() => new(names, _lower);

    private InvalidInputException Error(int row, int column, double value, long line)
    {
        var other = column < names.Count ? names[column] : $"{column + 1}";
        var cause = double.IsNaN(value) ? "is missing or not a number"
            : value is < 0 or > Largest
                ? $"is {Newick.Number(value)}; a distance cannot be {(value < 0 ? "negative" : "so large")}"
            : row == column ? $"is {Newick.Number(value)}; a taxon's distance from itself must be 0"
            : $"is {Newick.Number(value)}, but row {other}, column {names[row]} is "
                + $"{Newick.Number(_lower[row][column])}; the matrix must be symmetric";
        return new InvalidInputException(fileName, line, $"row {names[row]}, column {other} {cause}");
    }
}

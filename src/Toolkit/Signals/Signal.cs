using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Signals;

/// <summary>The stretch of a sequence that one position of a signal stands for, and the line that gave it.</summary>
internal readonly record struct Window(long Start, int Length, int Line)
{
    public long End => Start + Length;
}

/// <summary>Numbers along one sequence, position by position, with the coordinates that the file gave them.</summary>
/// <param name="FileName">The file that held it.</param>
/// <param name="Name">The sequence.</param>
/// <param name="ColumnNames">What a message calls each column.</param>
/// <param name="Windows">One for each position, in order.</param>
/// <param name="Values">[position · columns + column]; NaN where missing.</param>
internal sealed record Signal(
    string FileName, string Name, IReadOnlyList<string> ColumnNames, Window[] Windows, double[] Values)
{
    /// <summary>The most numbers in one file, before and after it is cut into bins.</summary>
    public const int MaxValues = 300_000_000;

    public int Length => Windows.Length;

    public int Columns => ColumnNames.Count;

    /// <summary>Where windows overlap, each gives way to the next, so that segments never do.</summary>
    public long EndOf(int position) =>
        position + 1 < Length ? Math.Min(Windows[position].End, Windows[position + 1].Start) : Windows[position].End;

    /// <summary>The first position that starts at a coordinate or after it.</summary>
    public int PositionFrom(long coordinate)
    {
        var (low, high) = (0, Length);
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = Windows[middle].Start < coordinate ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    public InvalidInputException Error(InvalidValueException failure) => new(
        FileName,
        Windows[failure.Position].Line,
        string.Create(
            CultureInfo.InvariantCulture,
            $"{failure.Value} in {ColumnNames[failure.Column]} does not fit the model, which takes {failure.Allowed} there")
        + (failure.Value > 0 && !double.IsInteger(failure.Value) ? "; --round makes values whole" : ""));

    public InvalidInputException Error(ImpossibleSequenceException failure) => new(
        FileName,
        Windows[Math.Min(failure.Position, Length - 1)].Line,
        $"the model cannot produce {Name}: no path {(failure.Position < Length ? "gets past" : "can end after")} this line");
}

using System.Globalization;

namespace BioGen;

/// <summary>A number is one that its column cannot hold, such as 2.5 reads.</summary>
public sealed class InvalidValueException : ArgumentException
{
    internal InvalidValueException(double value, int position, int column, string sequence, string allowed)
        : base(string.Create(
            CultureInfo.InvariantCulture,
            $"The value {value} at position {position}, column {column} of {sequence} does not fit: the column holds {allowed}.")) =>
        (Value, Position, Column, Sequence, Allowed) = (value, position, column, sequence, allowed);

    /// <summary>The first such number.</summary>
    public double Value { get; }

    /// <summary>Its position, from 0.</summary>
    public int Position { get; }

    /// <summary>Its column, from 0.</summary>
    public int Column { get; }

    /// <summary>Which sequence it is in.</summary>
    public string Sequence { get; }

    /// <summary>What the column can hold, in words.</summary>
    public string Allowed { get; }
}

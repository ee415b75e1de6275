using System.Globalization;

namespace BioGen.Markov;

/// <summary>A caller's sequence for an HMM: letters, or numbers position by position.</summary>
internal readonly ref struct Observations
{
    private readonly int _columns;

    public Observations(Letters letters) => Letters = letters;

    public Observations(ReadOnlySpan<char> chars, string? name = null) => Letters = new(chars, name);

    public Observations(ReadOnlySpan<byte> bytes, string? name = null) => Letters = new(bytes, name);

    public Observations(ReadOnlySpan<double> values, int columns, string? name = null)
    {
        Letters = new("", name);
        if (values.Length % columns != 0)
        {
            throw new ArgumentException(
                $"There are {values.Length} values in {Name}, which is no multiple of the {columns} columns.",
                nameof(values));
        }

        Values = values;
        _columns = columns;
    }

    public Letters Letters { get; }

    public ReadOnlySpan<double> Values { get; }

    public string Name => Letters.Name;

    public int Length => _columns > 0 ? Values.Length / _columns : Letters.Length;

    /// <summary>What a message calls its positions.</summary>
    public string Unit => _columns > 0 ? "positions" : "letters";

    /// <summary>What stands at a position, for a message.</summary>
    public string Describe(int position)
    {
        if (_columns == 0)
            return $"'{Letters[position]}'";

        var row = Values.Slice(position * _columns, _columns).ToArray();
        return $"({string.Join(", ", row.Select(value => value.ToString(CultureInfo.InvariantCulture)))})";
    }
}

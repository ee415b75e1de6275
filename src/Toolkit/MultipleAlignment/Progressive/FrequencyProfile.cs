namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// Aligned sequences as the weighted share of each letter in each column. Arrays are padded for vectors.
/// </summary>
internal sealed class FrequencyProfile
{
    public const int Padding = 17;

    /// <summary>The share with letters both in a column and in the one before.</summary>
    private readonly float[] _unbroken;

    public FrequencyProfile(byte[] codes, int letters, float weight)
        : this(codes.Length, letters, weight)
    {
        for (var column = 0; column < Length; column++)
            Frequencies[codes[column]][column] = Occupancy[column] = _unbroken[column] = 1;
    }

    /// <summary>Joins two profiles along an alignment of their columns.</summary>
    public FrequencyProfile(FrequencyProfile upper, FrequencyProfile lower, Join join)
        : this(join.Length, upper.Frequencies.Length, upper.Weight + lower.Weight)
    {
        Add(upper, join.Upper);
        Add(lower, join.Lower);
    }

    private FrequencyProfile(int length, int letters, float weight)
    {
        (Length, Weight, Frequencies) = (length, weight, new float[letters][]);
        (Occupancy, _unbroken) = (new float[length + Padding], new float[length + Padding]);
        for (var letter = 0; letter < letters; letter++)
            Frequencies[letter] = new float[length + Padding];
    }

    public int Length { get; }

    /// <summary>That of all its sequences.</summary>
    public float Weight { get; }

    /// <summary>[letter][column]; a column's sum is its occupancy.</summary>
    public float[][] Frequencies { get; }

    /// <summary>The share that has a letter in each column.</summary>
    public float[] Occupancy { get; }

    /// <summary>The share that has a letter before the column, and a gap in it.</summary>
    public float GapStarts(int column) => Occupancy[column - 1] - _unbroken[column];

    /// <summary>The share that has a gap before the column, and a letter in it.</summary>
    public float GapEnds(int column) => Occupancy[column] - _unbroken[column];

    /// <summary>Some columns on their own.</summary>
    public FrequencyProfile Slice(int start, int end)
    {
        var slice = new FrequencyProfile(end - start, Frequencies.Length, Weight);
        Array.Copy(Occupancy, start, slice.Occupancy, 0, end - start);
        Array.Copy(_unbroken, start, slice._unbroken, 0, end - start);
        for (var letter = 0; letter < Frequencies.Length; letter++)
            Array.Copy(Frequencies[letter], start, slice.Frequencies[letter], 0, end - start);
        return slice;
    }

    private void Add(FrequencyProfile part, int[] places)
    {
        var share = part.Weight / Weight;
        for (var letter = 0; letter < Frequencies.Length; letter++)
        {
            var (from, to) = (part.Frequencies[letter], Frequencies[letter]);
            for (var column = 0; column < places.Length; column++)
                to[places[column]] += share * from[column];
        }

        for (var column = 0; column < places.Length; column++)
        {
            Occupancy[places[column]] += share * part.Occupancy[column];
            if (places[column] == (column == 0 ? 0 : places[column - 1] + 1))
                _unbroken[places[column]] += share * part._unbroken[column];
        }
    }
}

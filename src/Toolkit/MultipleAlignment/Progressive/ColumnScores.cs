using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// Two columns score the logarithm of their expected odds, times the share of pairs that have letters (Edgar 2004),
/// plus a bonus for the intermediates' agreement that they belong together.
/// </summary>
internal sealed class ColumnScores
{
    /// <summary>In nats; the agreement, from 0 to 1, counts once as it is and once by its square root.</summary>
    private const float Trust = 12;

    private readonly FrequencyProfile _upper;
    private readonly FrequencyProfile _lower;
    private readonly float _centre;
    private readonly float[]? _agreement;

    /// <summary>[letter][column]: the mean odds of a letter against the letters of a lower column.</summary>
    private readonly float[][] _expected;
    private readonly float[] _odds;

    /// <summary>The agreement, if there is any, has a row for each upper column, and is padded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ColumnScores(FrequencyProfile upper, FrequencyProfile lower, ProfileScoring scoring, float[]? agreement)
    {
        (_upper, _lower, _centre, _agreement) = (upper, lower, scoring.Centre, agreement);
        (_expected, _odds) = (new float[scoring.Letters][], new float[lower.Occupancy.Length]);
        for (var letter = 0; letter < _expected.Length; letter++)
        {
            _expected[letter] = new float[_odds.Length];
            for (var j = 0; j < lower.Length; j += Vector<float>.Count)
            {
                var odds = Vector<float>.Zero;
                for (var other = 0; other < _expected.Length; other++)
                {
                    odds += scoring.Odds[(letter * _expected.Length) + other] * new Vector<float>(
                        lower.Frequencies[other], j);
                }

                (odds / Vector.MaxNative(new(lower.Occupancy, j), new Vector<float>(1e-20f)))
                    .CopyTo(_expected[letter], j);
            }
        }
    }

    /// <summary>scores[j + 1] = best[j] + the score of an upper column against column j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRow(int column, float[] best, float[] scores)
    {
        var (occupancy, sums, length) = (_upper.Occupancy[column], _odds, _lower.Length);
        Array.Clear(sums);
        for (var letter = 0; letter < _expected.Length; letter++)
        {
            var (share, expected) = (_upper.Frequencies[letter][column] / occupancy, _expected[letter]);
            for (var j = 0; j < length && share > 0; j += Vector<float>.Count)
                (new Vector<float>(sums, j) + (share * new Vector<float>(expected, j))).CopyTo(sums, j);
        }

        for (var j = 0; j < length; j += Vector<float>.Count)
        {
            var score =
                (Log(new(sums, j)) + new Vector<float>(_centre)) * new Vector<float>(_lower.Occupancy, j) * occupancy;
            if (_agreement is not null && new Vector<float>(_agreement, (column * length) + j) is var agreement)
                score += Trust * (agreement + Vector.SquareRoot(agreement));
            (new Vector<float>(best, j) + score).CopyTo(scores, j + 1);
        }
    }

    /// <summary>To five digits, and the same on every processor: ln m = 2 · artanh((m − 1) / (m + 1)).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Log(Vector<float> value)
    {
        var bits = Vector.AsVectorInt32(value);
        var exponent = (bits - new Vector<int>(0x3f3504f3)) >> 23;
        var mantissa = Vector.AsVectorSingle(bits - (exponent << 23));
        var ratio = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One);
        var series = ratio * (new Vector<float>(2) + (ratio * ratio * 0.677f));
        return (Vector.ConvertToSingle(exponent) * 0.6931472f) + series;
    }
}

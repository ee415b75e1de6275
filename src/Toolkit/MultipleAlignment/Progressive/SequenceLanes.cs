using System.Numerics;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>A few sequences side by side, one to a lane. The shorter ones are padded beyond their ends.</summary>
internal sealed class SequenceLanes
{
    /// <summary>
    /// The odds in the padding, and the weight of a path from nowhere. They keep denormal numbers away.
    /// </summary>
    private const float Negligible = 1e-5f;

    public SequenceLanes(byte[][] sequences, ProfileScoring scoring, bool isReversed)
    {
        foreach (var sequence in sequences)
            Width = Math.Max(Width, sequence.Length);
        Odds = new float[scoring.Letters][];
        for (var letter = 0; letter < Odds.Length; letter++)
            Odds[letter] = Padding();
        (FirstColumn, EveryColumn) = (Padding(), Padding());

        for (var lane = 0; lane < sequences.Length; lane++)
        {
            var codes = sequences[lane];
            for (var position = 0; position < codes.Length; position++)
            {
                var cell = ((isReversed ? Width - 1 - position : position) * Count) + lane;
                FirstColumn[cell] = position == (isReversed ? codes.Length - 1 : 0) ? 1 : Negligible;
                EveryColumn[cell] = 1;
                for (var letter = 0; letter < Odds.Length; letter++)
                    Odds[letter][cell] = scoring.Odds[(codes[position] * Odds.Length) + letter];
            }
        }
    }

    public static int Count { get; } = Vector<float>.Count;

    public int Width { get; } = 1;

    /// <summary>For each letter, its odds against each column.</summary>
    public float[][] Odds { get; }

    /// <summary>The weight of a path that starts in each column, within the other sequence.</summary>
    public float[] FirstColumn { get; }

    /// <summary>The same at the start of the other sequence.</summary>
    public float[] EveryColumn { get; }

    private float[] Padding()
    {
        var values = new float[Width * Count];
        for (var cell = 0; cell < values.Length; cell++)
            values[cell] = Negligible;
        return values;
    }
}

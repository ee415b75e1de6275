namespace BioGen;

/// <summary>A model gives a sequence probability 0, so it has no posterior and cannot be trained on.</summary>
public sealed class ImpossibleSequenceException : ArgumentException
{
    internal ImpossibleSequenceException(string sequence, int position, string cause)
        : base($"The model cannot produce {sequence}: {cause}.")
    {
        Sequence = sequence;
        Position = position;
    }

    /// <summary>Which sequence it is.</summary>
    public string Sequence { get; }

    /// <summary>The first zero-based position that no path gets past; the length, if no path can end.</summary>
    public int Position { get; }
}

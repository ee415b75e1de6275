using BioGen.Checks;

namespace BioGen;

/// <summary>A sequence holds a letter that the model's alphabet does not know.</summary>
public sealed class InvalidSymbolException : ArgumentException
{
    /// <summary>Describes one unknown letter.</summary>
    /// <param name="symbol">The letter.</param>
    /// <param name="position">Its zero-based position.</param>
    /// <param name="sequence">What to call the sequence: "query", "target 3", a record's name.</param>
    /// <param name="alphabet">The letters that the model knows.</param>
    public InvalidSymbolException(char symbol, int position, string sequence, string alphabet)
        : base($"{LetterSet.Quote(symbol)} at position {position} of {sequence} is not in the alphabet {alphabet}.")
    {
        Symbol = symbol;
        Position = position;
        Sequence = sequence;
        Alphabet = alphabet;
    }

    /// <summary>The unknown letter.</summary>
    public char Symbol { get; }

    /// <summary>Its zero-based position in the sequence.</summary>
    public int Position { get; }

    /// <summary>Which sequence holds it.</summary>
    public string Sequence { get; }

    /// <summary>The letters that the model knows.</summary>
    public string Alphabet { get; }
}

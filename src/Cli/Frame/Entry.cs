using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Frame;

/// <summary>A record, with what it takes to complain of it and to tell how far the job is.</summary>
/// <param name="Record">The record.</param>
/// <param name="FileName">The file that holds it.</param>
/// <param name="Index">Its place in that file, from 0.</param>
/// <param name="Done">The share of the input before it and up to its end; null for a pipe.</param>
internal sealed record Entry(SequenceRecord Record, string FileName, int Index, (double Before, double After)? Done)
{
    public string Name => Record.Name;

    public ReadOnlySpan<byte> Letters => Record.Letters.Span;

    public int Length => Record.Length;

    public Reference Reference => new(Index, Name, Length);

    public Load Load => new(Length, 10L * Length);

    public InvalidInputException Error(string cause) => new(FileName, Record.Line, cause);

    /// <summary>Runs a model on it, and places in the file what the model cannot take.</summary>
    public T Blaming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidSymbolException failure)
        {
            throw Error(failure);
        }
        catch (ImpossibleSequenceException failure)
        {
            throw Error(failure);
        }
    }

    public InvalidInputException Error(ImpossibleSequenceException failure) => Error(
        $"the model cannot produce {Name}: no path {(failure.Position < Length ? $"gets past position {failure.Position + 1}" : "can end after it")}");

    public InvalidInputException Error(InvalidSymbolException failure)
    {
        var position = Letters.IndexOf((byte)failure.Symbol);
        var hint = !Nucleotides.IsLikely(Letters) && Nucleotides.IsAlphabet(failure.Alphabet)
                ? "; it looks like protein, but the model is for DNA"
            : "";
        return Error(
            $"'{failure.Symbol}' at position {position + 1} of {Name} is not in the alphabet {failure.Alphabet}{hint}");
    }
}

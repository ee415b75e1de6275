using System.Buffers;

namespace BioGen.Toolkit.Search;

/// <summary>The letters that one side of a search may hold, and what to call them in an error.</summary>
internal sealed record KnownLetters(SearchValues<byte> Letters, string Alphabet)
{
    public static KnownLetters For(IAligner aligner, SearchOptions options, Translation side)
    {
        var matrix = options.Translation.HasFlag(side) ? new SubstitutionMatrix(Alphabets.Dna, 1, -1) : aligner.Matrix;
        var letters = Enumerable.Range(0, 128).Where(letter => matrix.Accepts((char)letter))
            .Select(letter => (byte)letter);
        return new KnownLetters(SearchValues.Create([.. letters]), matrix.Alphabet);
    }
}

using System.Runtime.CompilerServices;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Statistics;

/// <summary>
/// Counts overlapping words of every length up to a limit, in one pass. No word holds an ambiguous letter or spans
/// two sequences. Words of one letter are the composition.
/// </summary>
public sealed class WordCounts
{
    private const int MaxWords = 1 << 24;

    /// <summary>With fewer sightings of the average word, entropy falls noticeably short of the source's.</summary>
    private const int FairSample = 10;

    private readonly Symbols _symbols;

    /// <summary>By length. Each position is counted once, under the longest word that ends there.</summary>
    private readonly long[][] _longest;
    private readonly long[]?[] _counts;

    /// <summary>Starts with nothing counted. Takes 20 bytes for each possible word.</summary>
    /// <param name="alphabet">One of <see cref="Alphabets"/>.</param>
    /// <param name="maxLength">The longest words: up to 12 bases or 5 amino acids.</param>
    public WordCounts(string alphabet, int maxLength)
    {
        _symbols = Symbols.Of(alphabet);
        var limit = (int)(Math.Log2(MaxWords) / Math.Log2(_symbols.Count));
        if (maxLength < 1 || maxLength > limit)
            throw new ArgumentException(
                $"A word has 1 to {limit} of these letters, not {maxLength}.", nameof(maxLength));

        _longest = [.. Enumerable.Range(0, maxLength + 1).Select(length => new long[Possible(length)])];
        _counts = new long[maxLength + 1][];
    }

    /// <summary>The letters, in the order in which words are listed.</summary>
    public string Alphabet => _symbols.Letters;

    /// <summary>The length of the longest words.</summary>
    public int MaxLength => _longest.Length - 1;

    /// <summary>How often the word occurs.</summary>
    public long this[string word] => Counts(word.Length)[_symbols.WordOf(word, word.Length)];

    /// <summary>Counts the words of one more sequence.</summary>
    /// <exception cref="InvalidSymbolException">A letter is foreign to the alphabet.</exception>
    public void Add(ReadOnlySpan<char> sequence) => Add(Nucleotides.ToBytes(sequence));

    /// <inheritdoc cref="Add(ReadOnlySpan{char})"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> sequence)
    {
        var (codes, letters, longest) = (_symbols.Encode(sequence), _symbols.Count, MaxLength);
        var (word, length, firstWeight) = (0, 0, Possible(longest - 1));
        Array.Clear(_counts);
        for (var position = 0; position < codes.Length; position++)
        {
            if (codes[position] == letters)
            {
                (word, length) = (0, 0);
                continue;
            }

            if (length == longest)
                word -= codes[position - length--] * firstWeight;
            word = (word * letters) + codes[position];
            _longest[++length][word]++;
        }
    }

    /// <summary>How many words of that length were counted.</summary>
    public long Total(int length) => Counts(length).Sum();

    /// <summary>The Shannon entropy of the words of that length; 0 if there are none.</summary>
    public double EntropyBits(int length) => Entropy.OfCounts<long>(Counts(length));

    /// <summary>What the last letter of a word adds to the entropy of the letters before it.</summary>
    public double EntropyGainBits(int length) => EntropyBits(length) - (length > 1 ? EntropyBits(length - 1) : 0);

    /// <summary>
    /// Whether there are under ten words for each possible one, so that the entropy comes out too low.
    /// </summary>
    public bool IsUndersampled(int length) => Total(length) < (long)FairSample * Possible(length);

    /// <summary>Every word of a length, against a Markov chain that is estimated from the same counts.</summary>
    /// <param name="length">The letters in a word.</param>
    /// <param name="order">The chain's order, less than the length; 0 draws letters independently.</param>
    public IEnumerable<WordFrequency> Compare(int length, int order = 0)
    {
        if (order < 0 || order >= length)
            throw new ArgumentException($"Words of {length} need an order from 0 to {length - 1}.", nameof(order));

        var (letters, contexts) = (_symbols.Count, Possible(order));
        var steps = Counts(order + 1).Chunk(letters).SelectMany(Shares).ToArray();
        var chances = order == 0 ? [1] : Shares(Counts(order));
        for (var known = order; known < length; known++)
        {
            var shorter = chances;
            chances = new double[shorter.Length * letters];
            for (var word = 0; word < chances.Length; word++)
                chances[word] = shorter[word / letters] * steps[word % (contexts * letters)];
        }

        var total = Total(length);
        return Counts(length).Select(
            (count, word) => new WordFrequency(_symbols.Spell(word, length), count, total, chances[word]));
    }

    private static double[] Shares(long[] counts)
    {
        double total = Math.Max(counts.Sum(), 1);
        return Array.ConvertAll(counts, count => count / total);
    }

    private int Possible(int length) => (int)Math.Pow(_symbols.Count, length);

    private long[] Counts(int length)
    {
        if (length < 1 || length > MaxLength)
            throw new ArgumentException($"Words of 1 to {MaxLength} were counted, not of {length}.", nameof(length));
        if (length == MaxLength)
            return _longest[length];
        if (_counts[length] is { } known)
            return known;

        var (counts, longer) = ((long[])_longest[length].Clone(), Counts(length + 1));
        for (var word = 0; word < longer.Length; word++)
            counts[word % counts.Length] += longer[word];
        return _counts[length] = counts;
    }
}

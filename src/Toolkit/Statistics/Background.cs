using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Statistics;

/// <summary>The letters of random sequences, with frequencies that are positive and sum to 1.</summary>
internal sealed record Background(string Letters, double[] Frequencies)
{
    /// <summary>
    /// Robinson and Robinson (1991), in thousandths, in the order of <see cref="Alphabets.Protein"/>.
    /// </summary>
    private static readonly double[] AminoAcids =
        [
            78.05, 51.29, 44.87, 53.64, 19.25, 42.64, 62.95, 73.77, 21.99, 51.42, 90.19, 57.44, 22.43, 38.56, 52.03,
            71.20, 58.41, 13.30, 32.16, 64.41,
        ];

    public static double[] AminoAcidFrequencies => Normalised(Alphabets.Protein, AminoAcids).Frequencies;

    public bool IsNucleotide => Letters == Alphabets.Dna;

    public bool IsProtein => Letters == Alphabets.Protein;

    public static Background For(SubstitutionMatrix matrix, IReadOnlyList<double>? given = null)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        var alphabet = matrix.Alphabet;
        if (given is not null)
        {
            return given.Count == alphabet.Length
                && given.All(frequency => frequency >= 0 && double.IsFinite(frequency)) && given.Sum() > 0
                ? Normalised(
                    string.Concat(alphabet.Where((_, index) => given[index] > 0)),
                    given.Where(frequency => frequency > 0))
                : throw new ArgumentException(
                    $"The background needs a frequency of 0 or more for each of the "
                    + $"{alphabet.Length} letters {alphabet}.",
                    nameof(given));
        }

        var letters = Nucleotides.IsAlphabet(alphabet) ? Alphabets.Dna : alphabet;
        return Alphabets.Protein.All(alphabet.ToUpperInvariant().Contains) && Alphabets.Protein.All(matrix.Accepts)
            ? Normalised(Alphabets.Protein, AminoAcids)
            : Normalised(letters, letters.Select(_ => 1.0));
    }

    /// <summary>For each byte, its place among the letters, or their number if it is none of them.</summary>
    public byte[] Codes()
    {
        var codes = new byte[256];
        for (var letter = '\0'; letter < codes.Length; letter++)
        {
            var plain = Letters.Contains(letter, StringComparison.Ordinal) ? letter : char.ToUpperInvariant(letter);
            var code = Letters.IndexOf(IsNucleotide && plain == 'U' ? 'T' : plain, StringComparison.Ordinal);
            codes[letter] = (byte)(code < 0 ? Letters.Length : code);
        }

        return codes;
    }

    public byte[] Draw(int length, SeededRandom random)
    {
        var letters = new byte[length];
        for (var position = 0; position < length; position++)
        {
            var (letter, left) = (0, random.NextDouble());
            while (letter < Letters.Length - 1 && (left -= Frequencies[letter]) >= 0)
                letter++;
            letters[position] = (byte)Letters[letter];
        }

        return letters;
    }

    private static Background Normalised(string letters, IEnumerable<double> weights)
    {
        var (all, total) = (weights.ToArray(), weights.Sum());
        return new Background(letters, Array.ConvertAll(all, weight => weight / total));
    }
}

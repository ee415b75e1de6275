using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>Evolution in which every letter of an alphabet changes to every other at the same rate.</summary>
public static class JukesCantor
{
    /// <summary>−b · ln(1 − p / b) substitutions a site, with b = 1 − 1 / letters; +∞ once p reaches b.</summary>
    /// <param name="p">The share of sites that differ.</param>
    /// <param name="letters">The size of the alphabet.</param>
    public static double Distance(double p, int letters = 4)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(p);
        var limit = Limit(letters);
        return p < limit ? 0 - (limit * Math.Log(1 - (p / limit))) : double.PositiveInfinity;
    }

    /// <summary>The probability that a site shows its old letter, and that it shows one given other letter.</summary>
    /// <param name="distance">Rate times time, in substitutions a site.</param>
    /// <param name="letters">The size of the alphabet.</param>
    public static (double Same, double Other) Probabilities(double distance, int letters = 4)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(distance);
        var other = (1 - Math.Exp(-distance / Limit(letters))) / letters;
        return (1 - ((letters - 1) * other), other);
    }

    /// <summary>
    /// The leaves' sequences, after a random one has evolved from the root along branches in substitutions a site.
    /// </summary>
    /// <exception cref="ArgumentException">A branch has no length, or a negative one.</exception>
    public static Msa Simulate(Tree tree, int length, string alphabet = Alphabets.Dna, int seed = 1)
    {
        var (flat, random) = (new FlatTree(tree), new SeededRandom(seed));
        var sequences = new char[flat.Count][];
        sequences[0] = random.GetItems(alphabet.AsSpan(), length);
        for (var node = 1; node < flat.Count; node++)
        {
            if (flat.Nodes[node].Length is not (>= 0 and var distance))
            {
                throw new ArgumentException(
                    $"The branch towards '{flat.Nodes[node].Leaves()[0].Name}' needs a length of 0 or more.");
            }

            // A site is drawn afresh with this chance, and may then get its old letter again.
            var redrawn = alphabet.Length * Probabilities(distance, alphabet.Length).Other;
            sequences[node] = Array.ConvertAll(
                sequences[flat.Parents[node]], letter => random.NextDouble() < redrawn
                    ? alphabet[random.Next(alphabet.Length)]
                    : letter);
        }

        return new Msa(
            flat.Leaves.Select(leaf => flat.Nodes[leaf].Name), flat.Leaves.Select(leaf => new string(sequences[leaf])));
    }

    private static double Limit(int letters)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(letters, 2);
        return (letters - 1.0) / letters;
    }
}

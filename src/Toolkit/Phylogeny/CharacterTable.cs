using System.Numerics;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>The state of each of some characters in each taxon. It is immutable.</summary>
public sealed class CharacterTable
{
    private const int MaxStates = 64;

    /// <summary>A state is any text; an empty one, <c>?</c>, <c>-</c> and <c>NA</c> are unknown.</summary>
    /// <param name="taxa">Their names.</param>
    /// <param name="characters">Their names.</param>
    /// <param name="state">The state of a taxon and a character, by their indices.</param>
    /// <exception cref="ArgumentException">A taxon repeats, or a character has more than 64 states.</exception>
    public CharacterTable(IReadOnlyList<string> taxa, IReadOnlyList<string> characters, Func<int, int, string> state)
        : this(taxa, [.. characters.Select(
            (name, index) => Column.Of(name, [.. taxa.Select((_, taxon) => state(taxon, index))]))])
    {
    }

    private CharacterTable(IReadOnlyList<string> taxa, Column[] columns)
    {
        Phylogeny.Taxa.Index(taxa);
        (Taxa, Columns, Characters) = ([.. taxa], columns, [.. columns.Select(column => column.Name)]);
    }

    /// <summary>The names of the taxa.</summary>
    public IReadOnlyList<string> Taxa { get; }

    /// <summary>The names of the characters.</summary>
    public IReadOnlyList<string> Characters { get; }

    internal Column[] Columns { get; }

    /// <summary>A state, or <c>?</c> if it is unknown or ambiguous.</summary>
    public string this[int taxon, int character] =>
        Columns[character].Sets[taxon] is var set && BitOperations.IsPow2(set)
            ? Columns[character].States[BitOperations.Log2(set)]
            : "?";

    /// <summary>
    /// A character for each column, named by its number from 1. A gap is unknown, and an IUPAC code is any of its
    /// letters.
    /// </summary>
    /// <param name="alignment">The data.</param>
    /// <param name="alphabet">The states; by default DNA, protein or digits, as the alignment looks.</param>
    public static CharacterTable FromAlignment(Msa alignment, string? alphabet = null)
    {
        alphabet ??= Residues.AlphabetOf(alignment);
        var sets = Array.ConvertAll(Residues.Sets(alphabet), set => set > 0 ? set : ulong.MaxValue);
        string[] states = [.. alphabet.ToUpperInvariant().Select(char.ToString)];
        return new CharacterTable(alignment.Names, [.. Enumerable.Range(0, alignment.Length).Select(column =>
            new Column($"{column + 1}", states, [.. alignment.Rows.Select(row => sets[row[column]])]))]);
    }

    /// <summary>For each pair of taxa, the number of characters for which no state fits both.</summary>
    public DistanceMatrix HammingDistances() =>
        new(Taxa, (first, second) => Columns.Count(column => (column.Sets[first] & column.Sets[second]) == 0));

    internal CharacterTable Pick(int[] characters) =>
        new(Taxa, Array.ConvertAll(characters, character => Columns[character]));

    /// <summary>A character, with each taxon's possible states as bits; all 64 where it is unknown.</summary>
    internal sealed record Column(string Name, string[] States, ulong[] Sets)
    {
        public static Column Of(string name, string[] cells)
        {
            string[] states = [.. cells.Where(cell => cell is not ("" or "?" or "-" or "NA")).Distinct().Order(
                StringComparer.Ordinal)];
            if (states.Length > MaxStates)
            {
                throw new ArgumentException(
                    $"The character '{name}' has {states.Length} states; the limit is {MaxStates}.");
            }

            var sets = Array.ConvertAll(
                cells, cell => Array.IndexOf(states, cell) is >= 0 and var state ? 1UL << state : ulong.MaxValue);
            return new Column(name, states.Length > 0 ? states : ["?"], sets);
        }

        /// <summary>
        /// The fewest changes that any tree needs: one less than the fewest states that serve all taxa.
        /// </summary>
        public int LeastChanges() => FewestStates([.. Sets.Distinct().OrderBy(BitOperations.PopCount)], 0) - 1;

        private static int FewestStates(ulong[] sets, ulong chosen)
        {
            var unserved = Array.Find(sets, set => (set & chosen) == 0);
            if (unserved is 0 or ulong.MaxValue)
                return Math.Max(1, BitOperations.PopCount(chosen));

            var fewest = MaxStates;
            for (; unserved != 0; unserved &= unserved - 1)
            {
                fewest = Math.Min(
                    fewest, FewestStates(sets, chosen | (1UL << BitOperations.TrailingZeroCount(unserved))));
            }

            return fewest;
        }
    }
}

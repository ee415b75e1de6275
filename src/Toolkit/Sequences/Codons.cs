namespace BioGen.Toolkit.Sequences;

/// <summary>The 64 codons, numbered as <see cref="Symbols.Dna"/> numbers words.</summary>
internal static class Codons
{
    public static IReadOnlyList<string> All { get; } =
        [.. Enumerable.Range(0, 64).Select(codon => Symbols.Dna.Spell(codon, 3))];

    /// <summary>The amino acid of each, or '*'.</summary>
    public static string Meanings(GeneticCode code) => code.Translate(string.Concat(All));

    public static IEnumerable<string> Stops(GeneticCode code) => All.Where(codon => code.Translate(codon) == "*");
}

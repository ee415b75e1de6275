using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Statistics;

/// <summary>How often a codon is used.</summary>
/// <param name="Codon">The codon, as DNA.</param>
/// <param name="AminoAcid">What it codes for, or '*'.</param>
/// <param name="Count">How often it occurs.</param>
/// <param name="PerThousand">Its count in a thousand codons.</param>
/// <param name="RelativeUsage">RSCU: its count over the mean of its synonyms'; NaN if none occurs.</param>
public readonly record struct CodonFrequency(
    string Codon, char AminoAcid, long Count, double PerThousand, double RelativeUsage);

/// <summary>Counts the codons of coding sequences. A codon with an ambiguous base is passed over.</summary>
/// <param name="code">By default, the standard code.</param>
public sealed class CodonUsage(GeneticCode? code = null)
{
    private readonly string _meanings = Codons.Meanings(code ?? GeneticCode.Standard);
    private readonly long[] _counts = new long[64];

    /// <summary>How many codons were counted.</summary>
    public long Total => _counts.Sum();

    /// <summary>The stops that were not their sequence's last codon: a sign that the input is not coding.</summary>
    public long InnerStops { get; private set; }

    /// <summary>All 64 codons, in alphabetical order.</summary>
    public IEnumerable<CodonFrequency> Frequencies => Codons.All.Select((codon, index) => new CodonFrequency(
        codon,
        _meanings[index],
        _counts[index],
        1000.0 * _counts[index] / Total,
        _counts[index] / _counts.Where((_, other) => _meanings[other] == _meanings[index]).Average()));

    /// <summary>Σ (f(b, l) − f(b))² over bases b and codon positions l; near 0 outside genes.</summary>
    public double PositionAsymmetry => Asymmetry(
        [.. from position in Enumerable.Range(0, 3) from letter in Alphabets.Dna select CountAt(position, letter)]);

    /// <summary>Counts the first reading frame of one more sequence.</summary>
    /// <exception cref="InvalidSymbolException">A letter is not a base.</exception>
    public void Add(ReadOnlySpan<char> gene) => Add(Nucleotides.ToBytes(gene));

    /// <inheritdoc cref="Add(ReadOnlySpan{char})"/>
    public void Add(ReadOnlySpan<byte> gene)
    {
        for (ReadOnlySpan<byte> rest = Symbols.Dna.Encode(gene); rest.Length >= 3; rest = rest[3..])
        {
            if (Symbols.Dna.WordOf(rest[..3]) is not (>= 0 and var codon))
                continue;

            _counts[codon]++;
            InnerStops += _meanings[codon] == '*' && rest.Length >= 6 ? 1 : 0;
        }
    }

    /// <summary>How often a base stands at a codon position, from 0 to 2.</summary>
    public long CountAt(int position, char letter)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)position, 2u, nameof(position));
        var wanted = Alphabets.Dna[Symbols.Dna.WordOf(letter.ToString(), 1)];
        return _counts.Where((_, codon) => Codons.All[codon][position] == wanted).Sum();
    }

    /// <summary>From counts at [4 · position + base]; NaN if a position has none.</summary>
    internal static double Asymmetry(ReadOnlySpan<long> counts)
    {
        Span<double> totals = stackalloc double[3];
        for (var index = 0; index < 12; index++)
            totals[index / 4] += counts[index];

        var sum = 0.0;
        for (var index = 0; index < 12; index++)
        {
            var letter = index % 4;
            var overall =
                (counts[letter] + counts[4 + letter] + counts[8 + letter]) / (totals[0] + totals[1] + totals[2]);
            var excess = (counts[index] / totals[index / 4]) - overall;
            sum += excess * excess;
        }

        return sum;
    }
}

using System.Runtime.CompilerServices;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Genes;

/// <summary>The log-odds, in nats, of a base at each codon position after the five before it.</summary>
internal sealed class CodingModel
{
    private const int Order = 5;
    private const int Row = FrameStrand.Hexamers + 1;

    /// <summary>How many sightings of a context count as much as the next shorter context's prediction.</summary>
    private const double PriorWeight = 1000;

    private static readonly MarkovChain Blank = MarkovChain.Uniform(Alphabets.Dna, Order);

    /// <summary>At [position · <see cref="Row"/> + hexamer]. An ambiguous hexamer says nothing.</summary>
    private readonly float[] _scores = new float[3 * Row];

    private CodingModel(Func<int, int, double> score)
    {
        for (var position = 0; position < 3; position++)
        {
            for (var word = 0; word < FrameStrand.Hexamers; word++)
                _scores[(position * Row) + word] = (float)score(position, word);
        }
    }

    /// <summary>
    /// Before any gene is known: the usual amino acids, with synonyms as the bases' frequencies have them. Long open
    /// frames would not do as a start, since at high GC most of them are shadows.
    /// </summary>
    public static CodingModel Seed(GeneticCode code, IReadOnlyList<double> bases)
    {
        var (meanings, usual) = (Codons.Meanings(code), Background.AminoAcidFrequencies);
        double[] chances =
            [.. Enumerable.Range(0, 64).Select(codon => bases[codon / 16] * bases[codon / 4 % 4] * bases[codon % 4])];
        double Odds(char meaning) => meaning == '*'
            ? 1
            : usual[Alphabets.Protein.IndexOf(meaning)] / chances.Where((_, codon) => meanings[codon] == meaning).Sum();
        double[] scores = [.. meanings.Select(meaning => Math.Log(Odds(meaning)))];
        return new((position, word) => position == 2 ? scores[word % 64] : 0);
    }

    /// <summary>A chain for each codon position, against one for the background.</summary>
    public static CodingModel Train(IEnumerable<Candidate> genes, double[] background)
    {
        double[][] counts = [new double[Row], new double[Row], new double[Row]];
        foreach (var gene in genes)
            Count(gene.Strand.Words.AsSpan((gene.Start + 3)..gene.Frame.SenseEnd), counts);

        var (coding, other) = (Array.ConvertAll(counts, Probabilities), Probabilities(background));
        return new((position, word) => Math.Log(coding[position][word] / other[word]));
    }

    /// <summary>The hexamers of parts of strands and of the strands opposite, whatever their frame.</summary>
    public static double[] CountBackground(IEnumerable<(FrameStrand Strand, Range Part)> parts)
    {
        static int Opposite(int word) =>
            Enumerable.Range(0, Order + 1)
                .Aggregate(0, (other, position) => (4 * other) + (~word >> (2 * position) & 3));

        var counts = new double[Row];
        foreach (var (strand, part) in parts)
            Count(strand.Words.AsSpan(part), counts);
        return [.. Enumerable.Range(0, FrameStrand.Hexamers).Select(word => counts[word] + counts[Opposite(word)])];
    }

    /// <summary>The sum over whole codons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Score(ReadOnlySpan<ushort> words)
    {
        var sum = 0.0;
        for (; words.Length >= 3; words = words[3..])
            sum += _scores[words[0]] + _scores[Row + words[1]] + _scores[(2 * Row) + words[2]];
        return sum;
    }

    /// <summary>Counts each word in turn under the next of the tables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<ushort> words, params double[][] counts)
    {
        var table = 0;
        foreach (var word in words)
        {
            counts[table][word]++;
            table = table + 1 == counts.Length ? 0 : table + 1;
        }
    }

    private static double[] Probabilities(double[] counts) =>
        [.. Blank.WithCounts(Smoothed(counts[..FrameStrand.Hexamers])).Rows.SelectMany(row => row.Probabilities)];

    /// <summary>
    /// Adds to each context what the next shorter one predicts, so that a small genome falls back on low orders.
    /// </summary>
    private static double[] Smoothed(double[] counts)
    {
        if (counts.Length == 4)
            return Array.ConvertAll(counts, count => count + 1);

        var shorter = new double[counts.Length / 4];
        for (var word = 0; word < counts.Length; word++)
            shorter[word % shorter.Length] += counts[word];
        double[] prior = [.. Smoothed(shorter).Chunk(4).SelectMany(row => row.Select(count => count / row.Sum()))];
        return [.. counts.Select((count, word) => count + (PriorWeight * prior[word % prior.Length]))];
    }
}

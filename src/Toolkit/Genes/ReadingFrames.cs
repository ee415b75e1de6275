using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

/// <summary>Open reading frames, whether or not they are genes.</summary>
public static class ReadingFrames
{
    /// <summary>
    /// In all six frames, from each stop back to the farthest ATG, GTG or TTG, or to the end of the contig. A run of
    /// ten or more ambiguous bases counts as such an end; a codon with fewer is neither a start nor a stop.
    /// </summary>
    /// <param name="dna">The bases.</param>
    /// <param name="minLength">The fewest bases, with the stop codon.</param>
    /// <param name="code">By default, code 11, that of bacteria.</param>
    /// <returns>The frames, by their start on the forward strand.</returns>
    public static IReadOnlyList<Gene> Find(ReadOnlySpan<char> dna, int minLength = 90, GeneticCode? code = null) =>
        Find(Nucleotides.ToBytes(dna), minLength, code);

    /// <inheritdoc cref="Find(ReadOnlySpan{char}, int, GeneticCode)"/>
    public static IReadOnlyList<Gene> Find(ReadOnlySpan<byte> dna, int minLength = 90, GeneticCode? code = null) =>
    [
        .. Stretch.Of(dna, code ?? GeneticCode.FromId(11), minLength)
            .SelectMany(stretch => stretch.Strands)
            .SelectMany(strand => strand.Frames.Select(frame => strand.ToGene(frame, frame.Starts[^1])))
            .OrderBy(gene => (gene.Start, gene.End, gene.IsReverse)),
    ];
}

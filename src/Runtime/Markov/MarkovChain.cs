using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen;

/// <summary>A Markov chain whose alphabet and order are chosen at run time.</summary>
public sealed class MarkovChain : MarkovChain<MarkovChain>
{
    private readonly ChainKernel _kernel;

    private MarkovChain(ChainKernel kernel, double[] numbers)
        : base(kernel, numbers) => _kernel = kernel;

    /// <summary>
    /// The chain to which all letters are alike: a background, or the start for <c>Estimate</c> or <c>Load</c>.
    /// </summary>
    public static MarkovChain Uniform(string alphabet, int order)
    {
        var kernel = new ChainKernel("Chain", alphabet, order);
        return new MarkovChain(
            kernel, [.. Enumerable.Repeat(1.0 / alphabet.Length, kernel.Shape.WordCount(order + 1))]);
    }

    /// <summary>
    /// Looks for places where composition changes. At each position, one chain is estimated from the window to its
    /// left, one from the window to its right, and one from both; the score is how many bits better the two explain the
    /// words of their windows than the one. It is never negative, and takes constant time for each position.
    /// </summary>
    /// <param name="sequence">The letters. Words with an IUPAC code are passed over.</param>
    /// <param name="alphabet">The chains' alphabet.</param>
    /// <param name="order">The chains' order.</param>
    /// <param name="window">The letters on each side.</param>
    /// <param name="scores">Gets, at index i, the score of the boundary before position i + window.</param>
    /// <returns>The number of scores: length − 2 · window + 1, or 0 for a shorter sequence.</returns>
    public static int BoundaryScanBits(
        ReadOnlySpan<char> sequence, string alphabet, int order, int window, Span<double> scores) =>
        BoundaryScan.Run(alphabet, order, new(sequence), window, scores);

    /// <inheritdoc cref="BoundaryScanBits(ReadOnlySpan{char}, string, int, int, Span{double})"/>
    public static int BoundaryScanBits(
        ReadOnlySpan<byte> sequence, string alphabet, int order, int window, Span<double> scores) =>
        BoundaryScan.Run(alphabet, order, new(sequence), window, scores);

    /// <inheritdoc/>
    protected override MarkovChain WithNumbers(double[] numbers) => new(_kernel, numbers);
}

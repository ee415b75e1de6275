using System.ComponentModel;
using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Kernels;

/// <summary>A Markov chain's shape, and the loop that was written for it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public class ChainKernel : MarkovKernel
{
    /// <summary>Describes the shape.</summary>
    public ChainKernel(string name, string alphabet, int order)
    {
        if (LetterSet.FindError(alphabet) is var (message, _))
            throw new ArgumentException($"{message}.", nameof(alphabet));
        if (MarkovShape.FindOrderError(alphabet.Length, order) is { } error)
            throw new ArgumentOutOfRangeException(nameof(order), $"{error}.");

        Shape = new ChainShape(name, new LetterSet(alphabet), order);
        Coder = new LetterCoder(Shape.Letters);
    }

    internal override ChainShape Shape { get; }

    internal LetterCoder Coder { get; }

    /// <summary>
    /// Sums the table's entry for each word of context and letter. The codes are plain and start with a context.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual double Sum(ReadOnlySpan<byte> codes, ReadOnlySpan<double> table)
    {
        var (order, letters, contexts) = (Shape.Order, Coder.LetterCount, table.Length / Coder.LetterCount);
        var (sum, context) = (0.0, Coder.WordOf(codes[..order]));
        for (var i = order; i < codes.Length; i++)
        {
            var word = (context * letters) + codes[i];
            sum += table[word];
            context = word - (codes[i - order] * contexts);
        }

        return sum;
    }
}

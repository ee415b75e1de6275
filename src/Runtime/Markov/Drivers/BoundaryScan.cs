using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// The likelihood ratio of two chains, left and right of a position, against one. With f(n) = n log₂ n, the words of a
/// window have Σ f(word count) − Σ f(context count) bits under their own chain, so a word changes two terms.
/// </summary>
internal static class BoundaryScan
{
    /// <summary>The sums are in fixed point, so that what enters and leaves cancels exactly.</summary>
    private const double Unit = 1L << 52;

    /// <summary>Callers scan many sequences with one alphabet and order, so the shapes are kept.</summary>
    private static readonly ConcurrentDictionary<(string Alphabet, int Order), ChainKernel> Kernels = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Run(string alphabet, int order, Letters letters, int window, Span<double> scores)
    {
        var kernel = Kernels.GetOrAdd((alphabet, order), key => new ChainKernel("Chain", key.Alphabet, key.Order));
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(window, order);
        var count = (int)Math.Max(0, letters.Length - (2L * window) + 1);
        Letters.Require(count, scores.Length, nameof(scores));
        var rightEnd = new WordCursor(kernel, letters);
        if (count == 0)
        {
            rightEnd.Skip(letters.Length);
            return 0;
        }

        // growth[n] = f(n + 1) − f(n).
        using var growth = new Scratch<long>((2 * window) + 1);
        growth.Span[0] = 0;
        for (var n = 1; n <= 2 * window; n++)
            growth.Span[n] = (long)(Unit * (Math.Log2(n + 1.0) + (n * Math.Log2(1 + (1.0 / n)))));

        var size = kernel.Shape.WordCount(order + 1) + kernel.Shape.WordCount(order);
        using var counts = new Scratch<int>(3 * size);
        counts.Span.Clear();
        var left = new Tally(kernel, growth.Span, counts.Span[..size]);
        var right = new Tally(kernel, growth.Span, counts.Span[size..(2 * size)]);
        var both = new Tally(kernel, growth.Span, counts.Span[(2 * size)..]);
        var rightStart = rightEnd;
        var leftEnd = rightEnd;
        var leftStart = rightEnd;
        Int128 bits = 0;
        for (var end = 1; end <= letters.Length; end++)
        {
            bits += Move(rightEnd.MoveNext(), right, both, 1);
            if (end > window - order)
                bits += Move(rightStart.MoveNext(), right, both, -1);
            if (end > window)
                bits += Move(leftEnd.MoveNext(), left, both, 1);
            if (end > (2 * window) - order)
                bits += Move(leftStart.MoveNext(), left, both, -1);
            if (end >= 2 * window)
                scores[end - (2 * window)] = Math.Max(0, (double)bits / Unit);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Move(int word, in Tally side, in Tally both, int sign) =>
        word < 0 ? 0 : side.Change(word, sign) - both.Change(word, sign);

    private readonly ref struct Tally(ChainKernel kernel, ReadOnlySpan<long> growth, Span<int> counts)
    {
        private readonly ReadOnlySpan<long> _growth = growth;
        private readonly Span<int> _contexts = counts[..kernel.Shape.WordCount(kernel.Shape.Order)];
        private readonly Span<int> _words = counts[kernel.Shape.WordCount(kernel.Shape.Order)..];
        private readonly int _letters = kernel.Coder.LetterCount;

        /// <summary>Adds or removes a word, and returns the change in bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Change(int word, int sign) => sign > 0
            ? _growth[_words[word]++] - _growth[_contexts[word / _letters]++]
            : _growth[--_contexts[word / _letters]] - _growth[--_words[word]];
    }
}

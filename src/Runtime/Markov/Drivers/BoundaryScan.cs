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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Run(ChainKernel kernel, Letters letters, int window, Span<double> scores)
    {
        var order = kernel.Shape.Order;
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
        long[] growth = [.. Enumerable.Range(0, (2 * window) + 1)
            .Select(n => n == 0 ? 0 : (long)(Unit * (Math.Log2(n + 1.0) + (n * Math.Log2(1 + (1.0 / n))))))];
        var (left, right, both) = (new Tally(kernel, growth), new Tally(kernel, growth), new Tally(kernel, growth));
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
    private static long Move(int word, Tally side, Tally both, int sign) =>
        word < 0 ? 0 : side.Change(word, sign) - both.Change(word, sign);

    private sealed class Tally(ChainKernel kernel, long[] growth)
    {
        private readonly int[] _words = new int[kernel.Shape.WordCount(kernel.Shape.Order + 1)];
        private readonly int[] _contexts = new int[kernel.Shape.WordCount(kernel.Shape.Order)];
        private readonly int _letters = kernel.Coder.LetterCount;

        /// <summary>Adds or removes a word, and returns the change in bits.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Change(int word, int sign) => sign > 0
            ? growth[_words[word]++] - growth[_contexts[word / _letters]++]
            : growth[--_contexts[word / _letters]] - growth[--_words[word]];
    }
}

using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>A chain's numbers, [context · letters + letter], and the sums and counts over a sequence.</summary>
internal sealed class ChainTables(ChainKernel kernel, double[] numbers)
{
    private const int BlockLength = 4096;

    private readonly double[] _logs = Array.ConvertAll(numbers, Math.Log);
    private readonly double[] _uniformLogs = Array.ConvertAll(
        kernel.Coder.Meanings, letters => Math.Log((double)letters.Length / kernel.Coder.LetterCount));

    public ChainKernel Kernel => kernel;

    public double[] Numbers => numbers;

    public int Order { get; } = kernel.Shape.Order;

    public double LogProbability(Letters letters)
    {
        Span<byte> buffer = stackalloc byte[BlockLength + Order];
        var total = 0.0;
        for (var start = 0; start < letters.Length; start += Math.Min(BlockLength, letters.Length - start))
        {
            var codes = buffer[..(Order + Math.Min(BlockLength, letters.Length - start))];
            kernel.Coder.Encode(letters, start - Order, codes);
            total += Sum(codes);
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LogProbabilities(Letters letters, Span<double> terms)
    {
        Letters.Require(letters.Length, terms.Length, nameof(terms));
        var cursor = new WordCursor(kernel, letters);
        for (var position = 0; position < letters.Length; position++)
        {
            cursor.MoveNext();
            terms[position] = Term(cursor.Context, cursor.Code);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Estimate(IEnumerable<TrainingSequence> sequences, double pseudocount)
    {
        var rows = new RowSet(kernel.Shape, [], pseudocount);
        var counts = new double[numbers.Length];
        foreach (var (index, sequence) in sequences.Index())
        {
            var cursor = new WordCursor(kernel, sequence.Letters(kernel.Shape, index));
            for (var left = sequence.Length; left > 0; left--)
            {
                if (cursor.MoveNext() is >= 0 and var word)
                    counts[word]++;
            }
        }

        return rows.Reestimate(numbers, counts);
    }

    /// <summary>The logarithm of a letter's probability; the context is -1 where there is none yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Term(int context, int code)
    {
        var letters = kernel.Coder.LetterCount;
        return context < 0 ? _uniformLogs[code]
            : code < letters ? _logs[(context * letters) + code]
            : AmbiguousTerm(context, code);
    }

    private double AmbiguousTerm(int context, int code)
    {
        var (meanings, sum) = (kernel.Coder.Meanings[code], 0.0);
        foreach (var letter in meanings)
            sum += numbers[(context * kernel.Coder.LetterCount) + letter];
        return meanings.Length == kernel.Coder.LetterCount ? 0 : Math.Log(sum);
    }

    /// <summary>Gives the kernel each run of plain words, and takes the others one by one.</summary>
    private double Sum(ReadOnlySpan<byte> codes)
    {
        var sum = 0.0;
        while (codes.Length > Order)
        {
            var plain = codes.IndexOfAnyExceptInRange(
                (byte)0, (byte)(kernel.Coder.LetterCount - 1)) is >= 0 and var found ? found : codes.Length;
            sum += plain > Order
                ? kernel.Sum(codes[..plain], _logs)
                : Term(kernel.Coder.WordOf(codes[..Order]), codes[Order]);
            codes = codes[Math.Max(1, plain - Order)..];
        }

        return sum;
    }
}

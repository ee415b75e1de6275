using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Parsing;

namespace BioGen.Motifs;

/// <summary>A weight matrix's checked numbers, laid out for its kernel.</summary>
internal sealed class MotifTables
{
    /// <summary>Scores this close count as equal: equal products differ in the last bits of their logarithms.</summary>
    public const double Tolerance = 1e-9;

    public const int Block = 4096;

    /// <summary>
    /// Scores are multiples of 2⁻⁴⁰ bits, so that sums do not depend on their order, nor on the strand.
    /// </summary>
    private const double Grid = 1L << 40;

    public MotifTables(MotifKernel kernel, MotifCounts counts, double? pseudocount, double[]? background)
    {
        (Kernel, Size, Width) = (kernel, kernel.Letters.Count, counts.Width);
        Counts = InOrder(counts, kernel);
        Background = CheckBackground(background ?? Counts.Background ?? [.. Enumerable.Repeat(1.0 / Size, Size)]);
        Probabilities = Estimate(pseudocount ?? (MotifShape.AreFrequencies(Counts.Values, Size) ? 0 : 1));

        Logarithms = ByCode((position, letters) => Math.Log(Chance(position, letters)));
        Forward = ByCode(Bits);
        MaxBits = Enumerable.Range(0, Width).Sum(position => Best(Forward, position));
        if (kernel.Letters is { IsNucleotide: true, Count: 4 })
        {
            int[] complements = [.. kernel.Letters.Letters.Select(Complement)];
            Reverse = ByCode((at, letters) => Bits(Width - 1 - at, [.. letters.Select(letter => complements[letter])]));
        }
    }

    public MotifKernel Kernel { get; }

    /// <summary>The number of letters.</summary>
    public int Size { get; }

    public int Width { get; }

    public MotifCounts Counts { get; }

    public double[] Background { get; }

    public double[] Probabilities { get; }

    /// <summary>Bits, at code · width + position.</summary>
    public double[] Forward { get; }

    /// <summary>The same for the other strand, if there is one.</summary>
    public double[]? Reverse { get; }

    public double[] Logarithms { get; }

    public double MaxBits { get; }

    public double Best(double[] table, int position)
    {
        var best = double.NegativeInfinity;
        for (var letter = 0; letter < Size; letter++)
            best = double.MaxNative(best, table[(letter * Width) + position]);
        return best;
    }

    public double Score(in Letters sequence, double[] table)
    {
        if (sequence.Length != Width)
            throw new ArgumentException($"The word has {sequence.Length} letters, not {Width}.", nameof(sequence));

        Span<byte> codes = stackalloc byte[Width];
        var score = 0.0;
        Kernel.Coder.Encode(sequence, 0, codes);
        Kernel.Score(codes, table, new Span<double>(ref score));
        return score;
    }

    public int Windows(in Letters sequence, Span<double> scores)
    {
        var count = Math.Max(0, sequence.Length - Width + 1);
        Letters.Require(count, scores.Length, nameof(scores));
        using var buffer = new Scratch<byte>(Block + Width);
        for (var start = 0; start == 0 || start < count; start += Math.Clamp(count - start, 1, Block))
        {
            var codes = buffer.Span[..Math.Min(Block + Width - 1, sequence.Length - start)];
            Kernel.Coder.Encode(sequence, start, codes);
            Kernel.Score(codes, Forward, scores.Slice(start, Math.Min(Block, count - start)));
        }

        return count;
    }

    private static MotifCounts InOrder(MotifCounts counts, MotifKernel kernel)
    {
        var letters = kernel.Letters.Letters;
        var order = MotifShape.Reorder(kernel.Letters, counts.Letters) ?? throw new ArgumentException(
            $"The counts are of {counts.Alphabet}, but {kernel.Name} reads {letters}.", nameof(counts));
        if (kernel.Width > 0 && counts.Width != kernel.Width)
        {
            throw new ArgumentException(
                $"The counts have {counts.Width} positions, but {kernel.Name} has {kernel.Width}.", nameof(counts));
        }

        return new(letters, [.. counts.Values.Chunk(order.Length).SelectMany(row => order.Select(at => row[at]))])
        {
            Name = counts.Name,
            Description = counts.Description,
            Background = counts.Background is { } given && given.Count == order.Length
                ? [.. order.Select(letter => given[letter])]
                : counts.Background,
        };
    }

    private double[] CheckBackground(IReadOnlyList<double> background)
    {
        Printed[] numbers = [.. background.Select(Printed.Shortest)];
        var error = background.Count != Size || background.Contains(0)
            ? $"The background needs a probability above 0 for each of {Counts.Alphabet}"
            : RowSum.FindError("The background", numbers)?.Message;
        return error is null ? RowSum.Normalise(numbers) : throw new ArgumentException($"{error}.", nameof(background));
    }

    private double[] Estimate(double pseudocount)
    {
        if (MotifShape.FindCountError("The pseudocount", pseudocount) is { } error)
            throw new ArgumentException($"{error}.", nameof(pseudocount));

        double[] totals = [.. MotifShape.Totals(Counts.Values, Size).Select(total => total + pseudocount)];
        return Array.IndexOf(totals, 0) is >= 0 and var empty
            ? throw new ArgumentException($"Position {empty} has no counts; give a pseudocount.", nameof(pseudocount))
            : [.. Counts.Values.Select(
                (count, i) => (count + (pseudocount * Background[i % Size])) / totals[i / Size])];
    }

    private int Complement(char letter) =>
        Kernel.Letters.Meanings("TGCAA"["ACGTU".IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal)])[0];

    private double Chance(int position, int[] letters) => letters.Sum(at => Probabilities[(position * Size) + at]);

    private double Bits(int position, int[] letters) =>
        Math.Round(Math.Log2(Chance(position, letters) / letters.Sum(letter => Background[letter])) * Grid) / Grid;

    private double[] ByCode(Func<int, int[], double> score) =>
        [.. Kernel.Coder.Meanings.SelectMany(letters => Enumerable.Range(0, Width).Select(at => score(at, letters)))];
}

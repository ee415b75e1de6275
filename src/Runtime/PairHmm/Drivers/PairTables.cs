using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen.PairHmm;

/// <summary>A pair HMM's numbers as logarithms, with IUPAC codes summed out.</summary>
internal sealed class PairTables
{
    private readonly NumberRow[] _emissionRows;

    public PairTables(PairKernel kernel, double[] numbers)
    {
        (Kernel, Numbers) = (kernel, numbers);
        Reads = [.. kernel.Shape.Emitting.Select(state => kernel.Shape.States[state].Reads)];
        PairStates = [.. Enumerable.Range(0, Reads.Length).Where(state => Reads[state] == Checks.Reads.Pair)];
        _emissionRows = [.. kernel.Shape.Rows.TakeLast(Reads.Length + 1)];
        LogWeights = Array.ConvertAll(kernel.Graph.Weights(numbers), Math.Log);
        Sums = PairWeights.Fold<AllPathsInLogs>(kernel, LogWeights);
        Best = PairWeights.Fold<Maxima>(kernel, LogWeights);

        var codes = Enumerable.Range(0, kernel.Coder.Meanings.Length);
        Background = [.. codes.Select(code => LogOfSum(NumbersOfBackground(code)))];
        Emissions =
        [
            .. Reads.Select((_, state) =>
                codes.SelectMany(_ => codes, (query, target) => LogOfSum(NumbersOf(state, query, target))).ToArray()),
        ];
    }

    public double[] Numbers { get; }

    public PairKernel Kernel { get; }

    /// <summary>For each emitting state. The tables count only those.</summary>
    public Reads[] Reads { get; }

    public int[] PairStates { get; }

    /// <summary>By arc of the declared graph.</summary>
    public double[] LogWeights { get; }

    public PairWeights Sums { get; }

    public PairWeights Best { get; }

    /// <summary>For each state, [query's code · codes + target's code].</summary>
    public double[][] Emissions { get; }

    /// <summary>By code.</summary>
    public double[] Background { get; }

    /// <summary>Which numbers are the ways in which a state emits these codes.</summary>
    public IEnumerable<int> NumbersOf(int state, int query, int target)
    {
        var meanings = Kernel.Coder.Meanings;
        var outcomes = Reads[state] switch
        {
            Checks.Reads.Query => meanings[query],
            Checks.Reads.Target => meanings[target],
            _ => meanings[query].SelectMany(_ => meanings[target], (a, b) => (a * Kernel.Coder.LetterCount) + b),
        };
        return outcomes.Select(outcome => _emissionRows[state].Offset + outcome);
    }

    public IEnumerable<int> NumbersOfBackground(int code) =>
        Kernel.Coder.Meanings[code].Select(letter => _emissionRows[^1].Offset + letter);

    public double[] WithSubstitutions(SubstitutionMatrix matrix)
    {
        var letters = Kernel.Shape.Letters.Letters;
        var background = Numbers[^letters.Length..];
        var pairs = letters.Index().SelectMany(_ => letters.Index(), (a, b) =>
            (Chance: background[a.Index] * background[b.Index], Score: matrix[a.Item, b.Item])).ToArray();
        if (matrix.IsDistance || pairs.Sum(pair => pair.Chance * pair.Score) >= 0
            || !pairs.Any(pair => pair is { Chance: > 0, Score: > 0 }))
            throw new ArgumentException(
                "A matrix implies probabilities only if some score is positive and the expected one is negative.",
                nameof(matrix));

        double[] Implied(double lambda) =>
            Array.ConvertAll(pairs, pair => pair.Chance > 0 ? pair.Chance * Math.Exp(lambda * pair.Score) : 0);
        var (low, high) = (0.0, 1.0);
        while (Implied(high).Sum() < 1)
            high *= 2;
        for (var round = 0; round < 100; round++)
            (low, high) = Implied((low + high) / 2).Sum() < 1 ? ((low + high) / 2, high) : (low, (low + high) / 2);

        double[] numbers = [.. Numbers];
        foreach (var state in PairStates)
            Implied(low).CopyTo(numbers, _emissionRows[state].Offset);
        return numbers;
    }

    private double LogOfSum(IEnumerable<int> numbers) => Math.Log(Math.Min(1, numbers.Sum(index => Numbers[index])));
}

using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen.PairHmm;

/// <summary>A pair HMM's numbers as logarithms, with IUPAC codes summed out.</summary>
internal sealed class PairTables
{
    private readonly double[] _numbers;
    private readonly NumberRow[] _emissionRows;

    public PairTables(PairKernel kernel, double[] numbers)
    {
        (Kernel, _numbers) = (kernel, numbers);
        var (graph, meanings) = (kernel.Graph, kernel.Coder.Meanings);
        Reads = [.. kernel.Shape.States.Select(state => state.Reads)];
        PairStates = [.. Enumerable.Range(0, Reads.Length).Where(state => Reads[state] == Checks.Reads.Pair)];
        _emissionRows = [.. kernel.Shape.Rows.TakeLast(Reads.Length + 1)];
        LogWeights = Array.ConvertAll(graph.Weights(numbers), Math.Log);
        (Starts, Ends) = (new double[graph.Stride], new double[graph.Stride]);
        graph.Forward.Step<Maxima>(graph.Only(graph.Border), Starts, LogWeights);
        graph.Backward.Step<Maxima>(graph.Only(graph.Border), Ends, LogWeights);
        Background = [.. meanings.Select(letters => LogSum(_emissionRows[^1], letters))];
        Emissions =
        [
            .. Reads.Select((reads, state) => meanings
                .SelectMany(_ => meanings, (query, target) => LogSum(_emissionRows[state], reads switch
            {
                Checks.Reads.Query => query,
                Checks.Reads.Target => target,
                _ => query.SelectMany(_ => target, (a, b) => (a * kernel.Coder.LetterCount) + b),
            })).ToArray()),
        ];
    }

    public PairKernel Kernel { get; }

    public Reads[] Reads { get; }

    public int[] PairStates { get; }

    public double[] LogWeights { get; }

    public double[] Starts { get; }

    public double[] Ends { get; }

    /// <summary>For each state, [query's code · codes + target's code].</summary>
    public double[][] Emissions { get; }

    /// <summary>By code.</summary>
    public double[] Background { get; }

    /// <summary>The logarithm for two empty sequences.</summary>
    public double Empty => Kernel.Shape.HasEnd ? double.NegativeInfinity : 0;

    public double[] WithSubstitutions(SubstitutionMatrix matrix)
    {
        var letters = Kernel.Shape.Letters.Letters;
        var background = _numbers[^letters.Length..];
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

        double[] numbers = [.. _numbers];
        foreach (var state in PairStates)
            Implied(low).CopyTo(numbers, _emissionRows[state].Offset);
        return numbers;
    }

    private double LogSum(NumberRow row, IEnumerable<int> outcomes) =>
        Math.Log(Math.Min(1, outcomes.Sum(outcome => _numbers[row.Offset + outcome])));
}

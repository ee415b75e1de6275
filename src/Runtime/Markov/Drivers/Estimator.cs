using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>The maximisation step of training: from what was counted to the next numbers.</summary>
internal sealed class Estimator
{
    /// <summary>Unless it is given, the floor of a deviation is this share of its start's or its column's.</summary>
    private const double MinShareOfDeviation = 1e-3;

    private readonly HmmShape _shape;
    private readonly TrainingOptions _options;
    private readonly RowSet _rows;
    private readonly Dictionary<int, double> _minDeviations = [];

    public Estimator(HmmTables start, TrainingOptions options, TrainingSequence[] sequences)
    {
        (_shape, _options) = (start.Kernel.Shape, options);
        _rows = new RowSet(_shape, options.FixedRows, options.Pseudocount);
        if (options is not { Interpolation: >= 0 and <= 1e100, MinDeviation: null or (>= 0 and <= 1e100) })
        {
            throw new ArgumentOutOfRangeException(
                nameof(options), "Interpolation and MinDeviation are 0 or more, and finite.");
        }

        var spreads = KMeans.Spreads(sequences, _shape.Columns);
        var parts = _shape.Owners.SelectMany(_shape.DistributionsOf);
        foreach (var part in parts.Where(part => part.Family == Family.Normal))
        {
            var (declared, seen) = (start.Numbers[part.Offset + 1], spreads[part.Column].Deviation);
            _minDeviations[part.Offset] =
                options.MinDeviation ?? (MinShareOfDeviation * (seen > 0 ? Math.Min(declared, seen) : declared));
        }
    }

    public IReadOnlyList<NumberRow> FreeRows => _rows.Free;

    /// <summary>How many numbers training is free to choose.</summary>
    public int CountParameters(double[] numbers) => _rows.Free.Sum(row => row.Family is not null
        ? row.Outcomes.Count
        : row.Outcomes.Count - 1 - (row.KeepsZeros ? numbers.AsSpan(row.Offset, row.Outcomes.Count).Count(0.0) : 0));

    /// <summary>It spoils <paramref name="tally"/>.</summary>
    public double[] Reestimate(double[] numbers, Tally tally)
    {
        foreach (var (index, state) in _shape.States.Index())
        {
            var lengths = _shape.LengthOffset(index)..(_shape.LengthOffset(index) + state.AtMost);
            if (state.AtMost > 0)
                SpreadCensored(tally.Counts.AsSpan(lengths), tally.Censored.AsSpan(lengths), numbers.AsSpan(lengths));
            if (_options.Interpolation > 0 && state is { Like: < 0, Order: > 0 })
                Interpolate(index, numbers, tally.Counts);
        }

        var result = _rows.Reestimate(numbers, tally.Counts);
        foreach (var row in _rows.Free)
        {
            if (row.Family is not { } family || !tally.Sums.TryGetValue(row.Offset, out var sums))
                continue;
            var floor = _minDeviations.GetValueOrDefault(row.Offset);
            sums.Fit(family, result.AsSpan(row.Offset), _options.Pseudocount, floor);
        }

        return result;
    }

    /// <summary>
    /// Turns stays that the end of a sequence cut short into whole ones, by the estimate of Kaplan and Meier (1958).
    /// That is what training the chain of copies would give. Lengths that no stay outlasted keep their proportions.
    /// </summary>
    private static void SpreadCensored(Span<double> counts, ReadOnlySpan<double> censored, ReadOnlySpan<double> before)
    {
        // A stay that is cut after k visits went on after each of the first k − 1.
        var (wentOn, oldSurvival) = (new double[counts.Length + 1], new double[counts.Length + 1]);
        for (var k = counts.Length - 1; k >= 0; k--)
            (wentOn[k], oldSurvival[k]) = (wentOn[k + 1] + counts[k] + censored[k], oldSurvival[k + 1] + before[k]);

        var left = wentOn[0];
        for (var k = 0; k < counts.Length; k++)
        {
            var isSeen = counts[k] + wentOn[k + 1] > 0;
            var (stop, go) = isSeen ? (counts[k], wentOn[k + 1]) : (before[k], oldSurvival[k + 1]);
            (counts[k], left) = stop + go > 0 ? (left * stop / (stop + go), left * go / (stop + go)) : (0, 0);
        }
    }

    /// <summary>Gives each context a prior: the estimate for that context without its first letter.</summary>
    private void Interpolate(int state, double[] numbers, double[] counts)
    {
        var size = _shape.WordCount(_shape.States[state].Order + 1);
        var keepsZeros = _shape.States[state].WordLength > 0;
        for (var place = 0; place < _shape.States[state].Period; place++)
        {
            var offset = _shape.EmissionOffset(state) + (place * size);
            if (counts.AsSpan(offset, size).ContainsAnyExcept(0.0))
                AddPrior(counts.AsSpan(offset, size), keepsZeros ? numbers.AsSpan(offset, size) : []);
        }
    }

    private void AddPrior(Span<double> counts, ReadOnlySpan<double> allowed)
    {
        var letters = _shape.Letters.Count;
        var shorter = new double[Math.Max(letters, counts.Length / letters)];
        if (counts.Length == letters)
        {
            Array.Fill(shorter, 1);
        }
        else
        {
            for (var word = 0; word < counts.Length; word++)
                shorter[word % shorter.Length] += counts[word];
            AddPrior(shorter, []);
        }

        // The uniform prior at the bottom only keeps every letter possible, so it weighs one observation.
        var weight = counts.Length == letters ? 1 : _options.Interpolation;
        for (var row = 0; row < counts.Length; row += letters)
        {
            var total = 0.0;
            for (var word = row; word < row + letters; word++)
                total += allowed.IsEmpty || allowed[word] > 0 ? shorter[word % shorter.Length] : 0;
            for (var word = row; word < row + letters; word++)
                counts[word] += weight * shorter[word % shorter.Length] / total;
        }
    }
}

namespace BioGen.Benchmarks.Markov;

/// <summary>A model as plain matrices, with the algorithms as one would write them without a generator.</summary>
internal sealed class TableDrivenHmm
{
    private readonly (int From, double Weight, double Log)[][] _sources;

    public TableDrivenHmm(IHiddenMarkovModel model)
    {
        var rows = model.Rows.ToDictionary(row => row.Name, row => row.Outcomes.Zip(row.Probabilities).ToDictionary());
        string[] names = [.. model.States.Select(state => state.Name)];
        (States, Letters) = (names.Length, model.Alphabet.Length);
        Start = [.. names.Select(state => rows["start"].GetValueOrDefault(state))];
        Transitions = [.. names.SelectMany(from => names.Select(to => rows[$"{from}.to"].GetValueOrDefault(to)))];
        Emissions = [.. names.SelectMany(state =>
            model.Alphabet.Select(letter => rows[$"{state}.emits"].GetValueOrDefault($"{letter}")))];
        _sources =
        [
            .. names.Select((_, to) => names.Select((_, from) => (from, Weight: Transitions[(from * States) + to]))
                .Where(edge => edge.Weight > 0)
                .Select(edge => (edge.from, edge.Weight, Math.Log(edge.Weight)))
                .ToArray()),
        ];
    }

    public int States { get; }

    public int Letters { get; }

    public double[] Start { get; }

    public double[] Transitions { get; }

    public double[] Emissions { get; }

    public double Forward(int[] codes)
    {
        var (column, next, total) = (new double[States], new double[States], 0.0);
        for (var t = 0; t < codes.Length; t++)
        {
            var scale = 0.0;
            for (var to = 0; to < States; to++)
            {
                var sum = t == 0 ? Start[to] : 0;
                foreach (var (from, weight, _) in _sources[to])
                    sum += column[from] * weight;
                scale += next[to] = sum * Emissions[(to * Letters) + codes[t]];
            }

            for (var to = 0; to < States; to++)
                column[to] = next[to] / scale;
            total += Math.Log(scale);
        }

        return total;
    }

    public double Viterbi(int[] codes, int[] path)
    {
        var (emissions, back) = (Array.ConvertAll(Emissions, Math.Log), new byte[codes.Length * States]);
        var (column, next) = (
            (double[])[.. Start.Select((start, state) => Math.Log(start) + emissions[(state * Letters) + codes[0]])],
            new double[States]);
        for (var t = 1; t < codes.Length; t++, (column, next) = (next, column))
        {
            for (var to = 0; to < States; to++)
            {
                var (best, source) = (double.NegativeInfinity, 0);
                foreach (var (from, _, log) in _sources[to])
                {
                    if (column[from] + log > best)
                        (best, source) = (column[from] + log, from);
                }

                (next[to], back[(t * States) + to]) = (best + emissions[(to * Letters) + codes[t]], (byte)source);
            }
        }

        path[^1] = Array.IndexOf(column, column.Max());
        for (var t = codes.Length - 1; t > 0; t--)
            path[t - 1] = back[(t * States) + path[t]];
        return column.Max();
    }
}

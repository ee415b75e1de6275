namespace BioGen.Tests.Markov.Oracles;

/// <summary>
/// A random pair HMM over ACGT as plain tables. Seed 0 is the usual three states with nothing ruled out.
/// </summary>
public sealed class PlainPair
{
    private readonly PlainHmm _model;

    public PlainPair(int seed)
    {
        var random = new Random(seed);
        Kinds = ((string[])["MID", "DMIM", "ID", "M", "MIDID"])[seed % 5];
        var (count, zeros) = (Kinds.Length, seed == 0 ? 0 : 0.2);
        var starts = RandomModels.Row(random, count, _ => true, zeros);
        _model = new([.. Kinds.Select((kind, state) =>
        {
            var row = RandomModels.Row(
                random, count + 1, to => to < count || seed % 2 == 1, zeros, isCoarse: seed % 3 == 1);
            return new PlainState(
                starts[state],
                row[..count],
                row[count],
                0,
                RandomModels.Row(random, kind == 'M' ? 16 : 4, _ => true, zeros / 2),
                "");
        })]);
    }

    /// <summary>For each state: M emits a pair, I a query letter and D a target letter.</summary>
    public string Kinds { get; }

    public string Source(string name) => System.Text.RegularExpressions.Regex.Replace(
        _model.Source(name).Replace("HiddenMarkovModel", "PairHiddenMarkovModel").Replace(", Label(\"\")", ""),
        @"Emits\((.*?)\)(.*\] S(\d+),)",
        found => Kinds[found.Groups[3].Value[0] - '0'] switch
        {
            'I' => $"EmitsQuery({found.Groups[1]})",
            'D' => $"EmitsTarget({found.Groups[1]})",
            _ => $"EmitsPair(Table = \"A C G T{string.Concat(found.Groups[1].Value.Split(',').Chunk(4).Select((row, a) => $"\\n{"ACGT"[a]} {string.Concat(row)}"))}\")",
        } + found.Groups[2]);

    /// <summary>Every alignment; a way's path holds the cells of its pairs.</summary>
    public List<Way> Ways(string query, string target)
    {
        var ways = new List<Way>();
        Extend([], [], 0, 0, 1);
        return ways;

        void Extend(int[] states, int[] pairs, int i, int j, double probability)
        {
            var last = states.Length == 0 ? -1 : states[^1];
            if (i == query.Length && j == target.Length && _model.Transition(last, -1) > 0)
                ways.Add(new Way(states, pairs, probability * _model.Transition(last, -1)));

            foreach (var (next, kind) in Kinds.Index())
            {
                var (i2, j2) = (kind == 'D' ? i : i + 1, kind == 'I' ? j : j + 1);
                if (i2 <= query.Length && j2 <= target.Length
                    && _model.Transition(last, next) * Emission(next, query[i..i2] + target[j..j2]) is > 0 and var step)
                    Extend(
                        [.. states, next],
                        kind == 'M' ? [.. pairs, (i * target.Length) + j] : pairs,
                        i2,
                        j2,
                        probability * step);
            }
        }
    }

    public double Rescore(string query, string target, int[] states)
    {
        var (i, j) = (0, 0);
        return states.Prepend(-1).Zip(states.Append(-1), (from, to) => Math.Log(_model.Transition(from, to))).Sum()
            + states.Sum(state =>
                Math.Log(Emission(
                    state,
                    (Kinds[state] == 'D' ? "" : $"{query[i++]}") + (Kinds[state] == 'I' ? "" : $"{target[j++]}"))));
    }

    private double Emission(int state, string letters) => _model.States[state].Emissions
        .Where((_, word) => PlainHmm.Word(word, letters.Length)
            .Zip(letters)
            .All(pair => PlainHmm.Meaning(pair.Second).Contains(pair.First)))
        .Sum();
}

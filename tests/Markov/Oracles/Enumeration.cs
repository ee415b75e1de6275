namespace BioGen.Tests.Markov.Oracles;

/// <summary>One way through a model: all its states, those that emit, and its probability with the sequence.</summary>
public sealed record Way(int[] States, int[] Path, double Probability);

/// <summary>Lists every path, one by one.</summary>
public static class Enumeration
{
    public static List<Way> Ways(PlainHmm model, string sequence)
    {
        var ways = new List<Way>();
        Extend([], [], 1);
        return ways;

        void Extend(int[] states, int[] path, double probability)
        {
            var last = states.Length == 0 ? -1 : states[^1];
            if (path.Length == sequence.Length && model.Transition(last, -1) > 0)
                ways.Add(new Way(states, path, probability * model.Transition(last, -1)));

            for (var next = 0; next < model.States.Length; next++)
            {
                var step = probability * model.Transition(last, next);
                if (step > 0 && model.States[next].IsSilent)
                    Extend([.. states, next], path, step);
                else if (step > 0 && path.Length < sequence.Length
                    && model.Emission(next, sequence, path.Length) is > 0 and var emission)
                    Extend([.. states, next], [.. path, next], step * emission);
            }
        }
    }

    /// <summary>Adds how often the ways use each outcome of each row, weighing them by their probabilities.</summary>
    public static void Count(
        PlainHmm model,
        string sequence,
        IReadOnlyList<Way> ways,
        Dictionary<(string Row, string Outcome), double> counts)
    {
        void Add(string row, string outcome, double weight) =>
            counts[(row, outcome)] = counts.GetValueOrDefault((row, outcome)) + weight;

        var total = ways.Sum(way => way.Probability);
        foreach (var (states, path, probability) in ways)
        {
            foreach (var (from, to) in states.Prepend(-1).Zip(model.HasEnd ? states.Append(-1) : states))
                Add(from < 0 ? "start" : $"S{from}.to", to < 0 ? "(end)" : $"S{to}", probability / total);
            foreach (var (position, index) in path.Index())
            {
                var state = model.States[index];
                if (PlainHmm.Context(state.Order, sequence, position) is not { } context)
                    continue;

                foreach (var letter in PlainHmm.Meaning(sequence[position]))
                {
                    var share = state.Emissions[(context * 4) + "ACGT".IndexOf(letter)]
                        / model.Emission(index, sequence, position);
                    Add(
                        $"S{index}.emits.{PlainHmm.Word(context, state.Order)}".TrimEnd('.'),
                        $"{letter}",
                        share * probability / total);
                }
            }
        }
    }
}

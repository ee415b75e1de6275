namespace BioGen.Benchmarks.Markov;

/// <summary>A model without chains as plain matrices, for its peers.</summary>
internal sealed class HmmMatrices
{
    public HmmMatrices(IHiddenMarkovModel model)
    {
        var rows = model.Rows.ToDictionary(row => row.Name, row => row.Outcomes.Zip(row.Probabilities).ToDictionary());
        string[] names = [.. model.States.Select(state => state.Name)];
        (States, Letters) = (names.Length, model.Alphabet.Length);
        Start = [.. names.Select(state => rows["start"].GetValueOrDefault(state))];
        Transitions = [.. names.SelectMany(from => names.Select(to => rows[$"{from}.to"].GetValueOrDefault(to)))];
        Emissions = [.. names.SelectMany(state =>
            model.Alphabet.Select(letter => rows[$"{state}.emits"].GetValueOrDefault($"{letter}")))];
    }

    public int States { get; }

    public int Letters { get; }

    public double[] Start { get; }

    /// <summary>[from · states + to].</summary>
    public double[] Transitions { get; }

    /// <summary>[state · letters + letter].</summary>
    public double[] Emissions { get; }
}

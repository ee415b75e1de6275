using System.Globalization;

namespace BioGen.Tests.Markov.Oracles;

/// <summary>A state over ACGT. <c>Emissions</c> is [context · 4 + letter], and empty if the state is silent.</summary>
public sealed record PlainState(double Start, double[] To, double End, int Order, double[] Emissions, string Label)
{
    public bool IsSilent => Emissions.Length == 0;
}

/// <summary>A hidden Markov model as plain tables, with the source that declares it.</summary>
public sealed record PlainHmm(PlainState[] States)
{
    public bool HasEnd { get; } = States.Any(state => state.End > 0);

    public int[] Emitting { get; } = [.. Enumerable.Range(0, States.Length).Where(state => !States[state].IsSilent)];

    public static string Meaning(char letter) => char.ToUpperInvariant(letter) switch
    {
        'N' => "ACGT",
        'R' => "AG",
        'B' => "CGT",
        'A' => "A",
        'C' => "C",
        'G' => "G",
        _ => "T",
    };

    public static string Word(int index, int length) =>
        length == 0 ? "" : Word(index / 4, length - 1) + "ACGT"[index % 4];

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string ChainSource(string name, int order, double[] numbers)
    {
        var rows = numbers.Chunk(4).Select((row, context) =>
            $"{(order == 0 ? "*" : Word(context, order))} {string.Join(' ', row.Select(Number))}");
        return $"[BioGen.MarkovChain(\"ACGT\", Table = \"A C G T\\n{string.Join("\\n", rows)}\")] public partial class {name};\n";
    }

    /// <summary>The row that emits a position, or null where too few unambiguous letters precede it.</summary>
    public static int? Context(int order, string sequence, int position) =>
        position < order || sequence[(position - order)..position].Any(letter => Meaning(letter).Length > 1)
            ? null
            : sequence[(position - order)..position].Aggregate(
                0, (row, letter) => (row * 4) + "ACGT".IndexOf(Meaning(letter)[0]));

    public static double Emission(
        int order, double[] numbers, string sequence, int position) => Context(order, sequence, position) is { } row
        ? Meaning(sequence[position]).Sum(letter => numbers[(row * 4) + "ACGT".IndexOf(letter)])
        : Meaning(sequence[position]).Length / 4.0;

    public double Emission(int state, string sequence, int position) =>
        Emission(States[state].Order, States[state].Emissions, sequence, position);

    /// <summary>-1 is the start as a source and the end as a target.</summary>
    public double Transition(int from, int to) => (from, to) switch
    {
        (-1, -1) => HasEnd ? 0 : 1,
        (-1, _) => States[to].Start,
        (_, -1) => HasEnd ? States[from].End : States[from].IsSilent ? 0 : 1,
        _ => States[from].To[to],
    };

    public string Source(string name)
    {
        var members = States.Select((state, index) =>
        {
            string[] attributes =
            [
                state.IsSilent ? "Silent"
                    : state.Order > 0 ? $"Emits<Chain{index}>"
                    : $"Emits({string.Join(", ", state.Emissions.Select(Number))})",
                $"Label(\"{state.Label}\")",
                .. state.Start > 0 ? [$"Start({Number(state.Start)})"] : Array.Empty<string>(),
                .. state.End > 0 ? [$"End({Number(state.End)})"] : Array.Empty<string>(),
                .. state.To.Index().Where(to => to.Item > 0).Select(to => $"To(S{to.Index}, {Number(to.Item)})"),
            ];
            return $"[{string.Join(", ", attributes)}] S{index},\n";
        });
        var chains = States.Select((state, index) =>
            state.Order > 0 ? ChainSource($"Chain{index}", state.Order, state.Emissions) : "");
        return $"using BioGen; [HiddenMarkovModel(\"ACGT\")] public partial class {name} {{ public enum State {{\n{string.Concat(members)}}}\n{string.Concat(chains)}}}";
    }
}

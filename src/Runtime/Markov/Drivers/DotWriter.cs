using System.Globalization;
using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>Draws a model in Graphviz's DOT language.</summary>
internal static class DotWriter
{
    private const int MaxLettersShown = 6;

    private static readonly string[] Colours =
        ["#dbe9f6", "#fde3c8", "#dcf0d5", "#f3dcec", "#fff6bf", "#e3e0f3", "#d5f0ee", "#e8e8e8"];

    public static string Write(MarkovShape shape, double[] numbers)
    {
        var lines = shape is ChainShape chain ? Chain(chain, numbers) : Hmm((HmmShape)shape, numbers);
        return $$"""
            digraph {{Text(shape.Name)}} {
              rankdir=LR;
              node [fontname="Helvetica", fontsize=11, shape=box, style="rounded,filled", fillcolor="{{Colours[0]}}"];
              edge [fontname="Helvetica", fontsize=9, color="#555555"];
            {{string.Concat(lines.Select(line => $"  {line};\n"))}}}

            """;
    }

    private static IEnumerable<string> Chain(ChainShape shape, double[] numbers)
    {
        var (contexts, letters) = (shape.Rows.Count, shape.Letters.Letters);
        for (var context = 0; context < contexts; context++)
            yield return $"s{context} [label={Text(shape.Order == 0 ? "*" : shape.Word(context, shape.Order))}]";
        foreach (var (word, probability) in numbers.Index().Where(number => number.Item > 0))
            yield return Arrow(
                $"s{word / letters.Length}",
                $"s{word % contexts}",
                probability,
                shape.Order == 0 ? $"{letters[word]} " : "");
    }

    private static IEnumerable<string> Hmm(HmmShape shape, double[] numbers)
    {
        yield return "start [shape=plaintext, style=\"\"]";
        if (shape.HasEnd)
            yield return "end [shape=plaintext, style=\"\"]";

        var labels = shape.Emitting.Select(state => shape.States[state].Label).Distinct().ToList();
        var rows = shape.Rows.ToDictionary(row => row.Name);
        foreach (var (index, state) in shape.States.Index())
        {
            var title = state.Label == state.Name ? state.Name : $"{state.Name} ({state.Label})";
            title += shape is PairShape && !state.IsSilent ? $": {state.Reads.ToString().ToLowerInvariant()}" : "";
            var emissions = state switch
            {
                { Like: >= 0 } => [$"emits like {shape.States[state.Like].Name}"],
                { Distributions.Count: > 0 } => shape.DistributionsOf(index).Select(part => Describe(part, numbers)),
                { Period: > 1 } => [$"words of {state.Period}, order {state.Order}"],
                _ when rows.TryGetValue($"{state.Name}.emits", out var row) => Likeliest(row, numbers),
                _ => [$"chain of order {state.Order}"],
            };
            if (state.AtLeast > 1 || state.AtMost > 0)
                emissions = emissions.Append(
                    $"lasts {(state.AtMost > 0 ? $"1 to {state.AtMost}" : $"{state.AtLeast} or more")}");
            yield return state.IsSilent
                ? $"s{index} [label={Text(title)}, shape=ellipse, style=dashed]"
                : $"s{index} [label={Text([title, .. emissions])}, fillcolor=\"{Colours[labels.IndexOf(state.Label) % Colours.Length]}\"]";
        }

        foreach (var (index, (from, to)) in shape.Edges.Index())
            yield return Arrow(
                from == Edge.Border ? "start" : $"s{from}", to == Edge.Border ? "end" : $"s{to}", numbers[index], "");
    }

    private static string Describe(Distribution part, double[] numbers)
    {
        var parameters = numbers.Skip(part.Offset).Take(Math.Min(part.Size, MaxLettersShown)).Select(Short);
        var weight = part.WeightOffset < 0 ? "" : $"{Short(numbers[part.WeightOffset])} × ";
        return $"{part.Column}: {weight}{part.Family}({string.Join(", ", parameters)}{(part.Size > MaxLettersShown ? ", …" : "")})";
    }

    private static IEnumerable<string> Likeliest(NumberRow row, double[] numbers) => Enumerable
        .Range(0, row.Outcomes.Count)
        .OrderByDescending(i => numbers[row.Offset + i])
        .Take(MaxLettersShown)
        .Order()
        .Select(i => $"{row.Outcomes[i]}  {Short(numbers[row.Offset + i])}")
        .Concat(row.Outcomes.Count > MaxLettersShown ? ["…"] : []);

    private static string Arrow(string from, string to, double probability, string prefix) =>
        $"{from} -> {to} [label={Text(prefix + Short(probability))}, penwidth={(0.5 + (2 * probability)).ToString("0.0", CultureInfo.InvariantCulture)}]";

    private static string Short(double probability) => probability.ToString("G4", CultureInfo.InvariantCulture);

    public static string Text(params IEnumerable<string> lines) => '"'
        + string.Join("\\n", lines.Select(line => string.Concat(line.Select(c => c switch
    {
        '"' or '\\' => $"\\{c}",
        '&' => "&amp;",
        _ => char.IsControl(c) ? " " : c.ToString(),
    })))) + '"';
}

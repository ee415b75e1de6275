using System.Text;
using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>Prints a model as the C# that declares it.</summary>
internal static class DeclarationWriter
{
    private const int LineLength = 110;

    public static string Write(MarkovShape shape, double[] numbers) => "using BioGen;\n\n" + shape switch
    {
        ChainShape chain => Chain(shape, Identifier(shape.Name), chain.Order, numbers, ""),
        _ => Hmm((HmmShape)shape, numbers),
    };

    private static string Chain(
        MarkovShape shape, string name, int order, ReadOnlySpan<double> numbers, string indent) =>
        $"{indent}[MarkovChain({ModelStore.Quote(shape.Letters.Letters)}, Table = {Table(shape, order, numbers, indent + "    ")})]\n"
        + $"{indent}public partial class {name};\n";

    /// <summary>A raw string with a row for each word of that length.</summary>
    private static string Table(MarkovShape shape, int order, ReadOnlySpan<double> numbers, string indent)
    {
        var letters = shape.Letters.Letters;
        List<string[]> lines = [["", .. letters.Select(letter => letter.ToString())]];
        foreach (var (context, row) in numbers.ToArray().Chunk(letters.Length).Index())
            lines.Add([order == 0 ? "*" : shape.Word(context, order), .. row.Select(ModelStore.Number)]);

        var widths = lines[0].Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        var table = lines.Select(line =>
            $"{indent}{string.Join(' ', line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()}\n");
        return $"\"\"\"\n{string.Concat(table)}{indent}\"\"\"";
    }

    private static string Hmm(HmmShape shape, double[] numbers)
    {
        var (states, chains) = (new List<string>(), new StringBuilder());
        var starts = shape.Edges.Index()
            .Where(edge => edge.Item.From == Edge.Border)
            .ToDictionary(edge => edge.Item.To, edge => numbers[edge.Index]);
        var offset = shape.Edges.Count + shape.States.Sum(shape.EmissionCount);
        foreach (var (index, state) in shape.States.Index())
        {
            var emissions = numbers.AsSpan(shape.EmissionOffset(index), shape.EmissionCount(state));
            List<string> attributes = starts.TryGetValue(index, out var start)
                ? [$"Start({ModelStore.Number(start)})"]
                : [];
            if (state is { Like: < 0, Distributions.Count: > 0 })
                attributes.AddRange(shape.DistributionsOf(index).Select(part => Emission(part, numbers)));
            else
                attributes.Add(Emission(shape, state, emissions.ToArray()));
            if (state.AtLeast > 1)
                attributes.Add($"Lasts(AtLeast = {state.AtLeast})");
            if (state.AtMost > 0)
            {
                attributes.Add($"Lasts(By = nameof({state.Name}Length), AtMost = {state.AtMost})");
                chains.Append(LengthMethod(state, numbers.Skip(shape.LengthOffset(index)).Take(state.AtMost)));
            }

            if (state.Label != state.Name)
                attributes.Add($"Label({ModelStore.Quote(state.Label)})");
            for (var edge = shape.FirstEdgeFrom(index); edge < shape.FirstEdgeFrom(index + 1); edge++)
            {
                var (to, probability) = (shape.Edges[edge].To, ModelStore.Number(numbers[edge]));
                attributes.Add(to == Edge.Border
                    ? $"End({probability})"
                    : $"To({Identifier(shape.States[to].Name)}, {probability})");
            }

            states.Add($"{Wrap(attributes)}        {Identifier(state.Name)},\n");
            if (state is { Order: > 0, Like: < 0, WordLength: 0 })
                chains.Append('\n').Append(Chain(shape, ChainName(shape, state), state.Order, emissions, "    "));
        }

        var alphabet = ModelStore.Quote(shape.Letters.Letters);
        var kind = shape is PairShape
            ? $"PairHiddenMarkovModel({alphabet}, Background = [{List(numbers[offset..])}])"
            : shape.Columns > 0 ? $"NumericHmm(Columns = {shape.Columns})"
            : $"HiddenMarkovModel({alphabet})";
        return $"[{kind}]\npublic partial class {Identifier(shape.Name)}\n{{\n"
            + $"    public enum State : {(shape.States.Count <= 256 ? "byte" : "ushort")}\n    {{\n{string.Join('\n', states)}    }}\n{chains}}}\n";
    }

    private static string Emission(HmmShape shape, StateShape state, double[] emissions) => state switch
    {
        { IsSilent: true } => "Silent",
        { Like: >= 0 } => $"EmitsLike({Identifier(shape.States[state.Like].Name)})",
        { WordLength: > 0 } =>
            $"EmitsWords(\"{new string('.', state.WordLength)}\", Order = {state.Order}, Probabilities = [{List(emissions)}])",
        { Reads: Reads.Pair } => $"EmitsPair(Table = {Table(shape, 1, emissions, "            ")})",
        _ when shape is PairShape => $"Emits{state.Reads}({List(emissions)})",
        { Order: > 0 } => $"Emits<{ChainName(shape, state)}>",
        { Letters: ['\'' or '\\'] } => $"Emits('\\{state.Letters}')",
        { Letters.Length: 1 } => $"Emits('{state.Letters}')",
        _ => $"Emits({List(shape.Letters.Letters.Select(letter => emissions.ElementAtOrDefault(state.Letters.IndexOf(letter))))})",
    };

    private static string Emission(Distribution part, double[] numbers)
    {
        List<string> arguments = part.Size > 0 ? [List(numbers.Skip(part.Offset).Take(part.Size))] : [];
        if (part.Column > 0)
            arguments.Add($"Column = {part.Column}");
        if (part.WeightOffset >= 0)
            arguments.Add($"Weight = {ModelStore.Number(numbers[part.WeightOffset])}");
        return $"Emits{part.Family}({string.Join(", ", arguments)})";
    }

    private static string LengthMethod(StateShape state, IEnumerable<double> lengths) =>
        $"\n    private static double {state.Name}Length(int length) => {state.Name}Lengths[length - 1];\n"
        + $"\n    private static System.ReadOnlySpan<double> {state.Name}Lengths =>\n        [{List(lengths)}];\n";

    /// <summary>A long list goes over several lines.</summary>
    private static string List(IEnumerable<double> numbers) => string.Join(
        ",\n            ", numbers.Select(ModelStore.Number).Chunk(24).Select(line => string.Join(", ", line)));

    private static string ChainName(HmmShape shape, StateShape state) => $"{shape.Name}{state.Name}Chain";

    /// <summary>Every keyword is in lower case, and an @ does no harm.</summary>
    private static string Identifier(string name) =>
        name.All(c => char.IsAsciiLetterLower(c) || c == '_') ? $"@{name}" : name;

    private static string Wrap(List<string> attributes)
    {
        List<string> lines = [attributes[0]];
        foreach (var attribute in attributes.Skip(1))
        {
            if (lines[^1].Length + attribute.Length < LineLength)
                lines[^1] += $", {attribute}";
            else
                lines.Add(attribute);
        }

        return string.Concat(lines.Select(line => $"        [{line}]\n"));
    }
}

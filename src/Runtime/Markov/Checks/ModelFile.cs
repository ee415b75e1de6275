using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>Reads a Markov model's numbers from JSON, and checks them against its shape.</summary>
internal static class ModelFile
{
    public const int MaxLength = 200_000_000;

    /// <exception cref="TextErrorException">The text is no such file, or is for another shape.</exception>
    public static double[] Read(string text, MarkovShape shape) => Read(new JsonReader(text).ReadAll(), shape);

    public static double[] Read(JsonValue file, MarkovShape shape)
    {
        if (Member(file, "format") is var format && format.Text != shape.Format)
            throw new TextErrorException(
                $"The format is \"{format.Word.Text}\", but {shape.Name} needs \"{shape.Format}\"", format.Word);
        if (Member(file, "version") is { Number: null } quoted)
            throw new TextErrorException("The version must be a number, without quotes", quoted.Word);
        var latest = shape.Format == "biogen-hmm" ? 2 : 1;
        if (Member(file, "version") is var version && version.Number != 1 && version.Number != latest)
            throw new TextErrorException(
                $"The file is of version {version.Word.Text}, but this BioGen reads up to version {latest}",
                version.Word);
        if (shape.Letters.Count > 0 && Member(file, "alphabet") is var alphabet
            && alphabet.Text != shape.Letters.Letters)
            throw new TextErrorException(
                $"The alphabet is {alphabet.Word.Text}, but {shape.Name} has {shape.Letters.Letters}", alphabet.Word);

        var numbers = new double[shape.NumberCount];
        var rows = Match(Member(file, "rows"), [.. shape.Rows.Select(row => row.Name)], "\"rows\"", shape);
        for (var index = 0; index < rows.Length; index++)
            ReadRow(rows[index], shape.Rows[index], shape).CopyTo(numbers, shape.Rows[index].Offset);
        return numbers;
    }

    public static JsonValue Member(
        JsonValue file, string key) => file.Members?.Find(member => member.Key.Text == key)?.Value
        ?? throw new TextErrorException($"\"{key}\" is missing, so this is not a model that BioGen saved", file.Word);

    private static double[] ReadRow(JsonMember member, NumberRow row, MarkovShape shape)
    {
        var cells = Match(member.Value, row.Outcomes, $"Row {row.Name}", shape);
        Printed[] numbers =
        [
            .. cells.Select(cell => Printed.Shortest(cell.Value.Number
                ?? throw new TextErrorException(
                    $"\"{cell.Key.Text}\" in row {row.Name} is not a number", cell.Value.Word))),
        ];
        return row.FindError(numbers) is { } error
            ? throw new TextErrorException(
                error.Message, error.Index is { } index ? cells[index].Value.Word : member.Key)
            : row.Normalise(numbers);
    }

    /// <summary>
    /// The object's members in the order of <paramref name="keys"/>, which must be just those that it has.
    /// </summary>
    private static JsonMember[] Match(JsonValue value, IReadOnlyList<string> keys, string owner, MarkovShape shape)
    {
        var members = value.Members ?? throw new TextErrorException($"{owner} must be an object", value.Word);
        var known = new HashSet<string>(keys);
        if (members.Find(member => !known.Contains(member.Key.Text)) is { } stranger)
            throw new TextErrorException(
                $"{owner} has \"{stranger.Key.Text}\", which {shape.Name} does not declare", stranger.Key);

        var given = members.ToDictionary(member => member.Key.Text);
        return
        [
            .. keys.Select(key => given.TryGetValue(key, out var member)
                ? member
                : throw new TextErrorException($"{owner} lacks \"{key}\", which {shape.Name} declares", value.Word)),
        ];
    }
}

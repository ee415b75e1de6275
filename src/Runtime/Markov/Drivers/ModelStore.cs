using System.Globalization;
using System.Text;
using BioGen.Checks;
using BioGen.Parsing;

namespace BioGen.Markov;

/// <summary>Keeps a model's numbers as JSON, one row to a line.</summary>
internal static class ModelStore
{
    public static string ToJson(MarkovShape shape, double[] numbers)
    {
        var rows = shape.Rows.Select(row =>
        {
            var cells = row.Outcomes.Select((outcome, i) => $"{Quote(outcome)}: {Number(numbers[row.Offset + i])}");
            return $"    {Quote(row.Name)}: {{ {string.Join(", ", cells)} }}";
        });
        var observed = shape is HmmShape { Columns: > 0 } numeric
            ? $"\"columns\": {numeric.Columns}"
            : $"\"alphabet\": {Quote(shape.Letters.Letters)}";
        return $$"""
            {
              "format": {{Quote(shape.Format)}},
              "version": {{shape.Version}},
              {{observed}},
              "rows": {
            {{string.Join(",\n", rows)}}
              }
            }

            """;
    }

    /// <summary>The shortest text that reads back as the value.</summary>
    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>A string literal that is right in both JSON and C#.</summary>
    public static string Quote(string text) => '"' + string.Concat(text.Select(c => c switch
    {
        '"' or '\\' => $"\\{c}",
        < ' ' or > '~' => $"\\u{(int)c:x4}",
        _ => c.ToString(),
    })) + '"';

    public static void Save(string path, string json)
    {
        var target = new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : path;
        var draft = $"{target}.{Path.GetRandomFileName()}";
        try
        {
            File.WriteAllText(draft, json);
            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    public static double[] Load(string path, MarkovShape shape)
    {
        using var reader = new StreamReader(path);
        var text = new StringBuilder();
        var buffer = new char[1 << 16];
        for (int read; (read = reader.Read(buffer)) > 0;)
        {
            if (text.Append(buffer, 0, read).Length > ModelFile.MaxLength
                || (reader.BaseStream.CanSeek && reader.BaseStream.Length > ModelFile.MaxLength))
                throw new InvalidDataException($"{path} is past the limit of {ModelFile.MaxLength} bytes for a model.");
        }

        // UTF-16 without a byte-order mark reads as the same ASCII with a NUL beside each letter.
        return Parse(text.Replace("\0", "").ToString(), shape, path);
    }

    public static double[] Parse(string json, MarkovShape shape, string source)
    {
        try
        {
            return ModelFile.Read(json, shape);
        }
        catch (TextErrorException error)
        {
            var line = error.Error.LineIn(json);
            throw new InvalidDataException(
                $"{source}, line {line}: {error.Message}{(error.Message.EndsWith('?') ? "" : ".")}", error);
        }
    }
}

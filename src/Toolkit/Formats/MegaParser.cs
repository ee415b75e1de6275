using System.Text;
using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Formats;

/// <summary>MEGA: commands from '!' to ';', and rows that start with '#' and a name, whole or in blocks.</summary>
internal static partial class MegaParser
{
    public static AlignedRows Parse(string text, string fileName)
    {
        var commands = string.Concat(NonData().Matches(text).Select(each => each.Value).Where(each => each[0] == '!'));
        string? Setting(string names) =>
            Regex.Match(commands, $@"\b({names})\s*=\s*([^\s;]+)", RegexOptions.IgnoreCase) is { Success: true } found
                ? found.Groups[2].Value
                : null;

        if (Setting("DataType")?.ToUpperInvariant() == "DISTANCE")
            throw new InvalidInputException(fileName, 0, "MEGA's distances are not read; export them as CSV");

        var rows = new OrderedDictionary<string, (StringBuilder Letters, int Line)>();
        var data = NonData().Replace(text, found => new string('\n', found.ValueSpan.Count('\n')));
        var (gap, missing, name) = (Setting("Indel")?[0] ?? Msa.Gap, Setting("Missing")?[0] ?? '?', (string?)null);
        foreach (var line in TextLine.Split(data).Where(line => line.Text != "").Skip(1))
        {
            var words = line.Words;
            if (words[0] is ['#', .. var label])
            {
                rows.TryAdd(name = label, (new StringBuilder(), line.Number));
                words = words[1..];
            }

            // Old files have a title without the marks of a command.
            if (name is null)
                continue;

            var letters = string.Concat(words).Replace(gap, Msa.Gap).Replace(missing, '?');
            rows[name].Letters.Append(AlignedRows.Checked(letters, name, fileName, line.Number));
        }

        if (int.TryParse(Setting("NSeqs|NTaxa"), out var count) && count != rows.Count)
            throw new InvalidInputException(fileName, 0, $"{count} rows are announced, but there are {rows.Count}");

        var (same, first) = (Setting("Identical|MatchChar")?[0] ?? '.', $"{rows.Values.FirstOrDefault().Letters}");
        if (int.TryParse(Setting("NSites"), out var length) && length != first.Length)
            throw new InvalidInputException(
                fileName, 0, $"{length} columns are announced, but there are {first.Length}");

        return new([.. rows.Select(row =>
            new SequenceRecord(
                row.Key, AlignedRows.Resolve($"{row.Value.Letters}", first, same)) { Line = row.Value.Line })]);
    }

    /// <summary>A command or a comment.</summary>
    [GeneratedRegex(@"![^;]*;|\[[^\]]*\]|""[^""]*""", RegexOptions.NonBacktracking)]
    private static partial Regex NonData();
}

using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>Cuts lines into cells, at the mark that they use. A quoted cell may hold marks and line breaks.</summary>
internal sealed class CellSplitter
{
    private const int LinesSampled = 50;

    /// <summary>Takes the first mark that cuts at least half of the lines; otherwise blanks do.</summary>
    public CellSplitter(IEnumerable<TextLine> lines)
    {
        var sample = lines.Take(LinesSampled).Select(line => line.Text).ToList();
        int LinesCut(char mark) => sample.Count(text => text.Contains(mark) && Split(text, mark, out _).Count != 1);
        Delimiter = "\t;,|".Where(mark => 2 * LinesCut(mark) >= sample.Count).Cast<char?>().FirstOrDefault();
    }

    public char? Delimiter { get; }

    /// <summary>The rows that are not empty, without their trailing empty cells.</summary>
    public IEnumerable<SheetRow> Rows(List<TextLine> lines, string fileName)
    {
        for (var next = 0; next < lines.Count; next++)
        {
            var (text, number) = lines[next];
            var cells = Split(text, Delimiter, out var isOpen);
            for (var more = 0; isOpen && !text.StartsWith('#'); more++)
            {
                if (++next == lines.Count || more == LinesSampled)
                    throw new InvalidInputException(fileName, number, "the quote is never closed");
                cells = Split(text += $" {lines[next].Text}", Delimiter, out isOpen);
            }

            if (cells.Count > 0)
                yield return new(cells, number);
        }
    }

    private static List<string> Split(string line, char? delimiter, out bool isQuoted)
    {
        var (cells, cell) = (new List<string>(), new StringBuilder());
        isQuoted = false;
        for (var index = 0; index <= line.Length; index++)
        {
            if (index == line.Length
                || (!isQuoted && (delimiter is null ? char.IsWhiteSpace(line[index]) : line[index] == delimiter)))
            {
                if (delimiter is not null || cell.Length > 0)
                    cells.Add(cell.ToString().Trim());
                cell.Clear();
            }
            else if (line[index] != '"' || (!isQuoted && !string.IsNullOrWhiteSpace(cell.ToString())))
            {
                cell.Append(line[index]);
            }
            else if (isQuoted && index + 1 < line.Length && line[index + 1] == '"')
            {
                cell.Append(line[++index]);
            }
            else
            {
                isQuoted = !isQuoted;
            }
        }

        return cells[..(cells.FindLastIndex(text => text != "") + 1)];
    }
}

using System.Text;

namespace BioGen.Generator.Emit;

/// <summary>
/// Indents generated code by its braces, so that templates can be put together without counting spaces.
/// </summary>
internal static class Layout
{
    /// <summary>
    /// A line that starts with a brace or bracket opens or closes a level, and one that goes on with the statement
    /// before it is indented once more. Blank lines that an empty part of a template leaves behind are dropped.
    /// </summary>
    public static string Tidy(string code)
    {
        var text = new StringBuilder(code.Length * 3 / 2);
        var continuations = new Stack<int>();
        var depth = 0;
        var previous = "{";
        var hasBlankLine = false;
        var continues = false;
        foreach (var line in code.Split('\n').Select(line => line.Trim()))
        {
            if (line.Length == 0)
            {
                hasBlankLine = true;
                continue;
            }

            var opens = line is "{" or "[";
            var closes = line[0] is '}' or ']' && continuations.Count > 0;
            if (hasBlankLine && !closes && previous is not ("{" or "["))
                text.Append('\n');
            if (closes)
                depth = continuations.Pop();
            text.Append(' ', 4 * (depth + (continues && !opens && !closes ? 1 : 0))).Append(line).Append('\n');
            if (opens)
                continuations.Push(depth++);

            if (!line.StartsWith("//", StringComparison.Ordinal) && line[0] != '#')
                continues = !opens && !EndsStatement(line, continues, isInList: continuations.Count > 0);
            (previous, hasBlankLine) = (line, false);
        }

        return text.ToString();
    }

    private static bool EndsStatement(string line, bool continues, bool isInList)
    {
        var comment = line.LastIndexOf("; //", StringComparison.Ordinal);
        var last = line[comment < 0 ? line.Length - 1 : comment];
        var isListItem = (last == ',' || line.Contains(", //")) && !continues && isInList
            && line.Count(c => c == '(') == line.Count(c => c == ')');
        return last is ';' or '}' or ']' || isListItem;
    }
}

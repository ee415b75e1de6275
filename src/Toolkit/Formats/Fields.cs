using System.Buffers;
using System.Globalization;
using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>Writes names so that they stay one field of text, and numbers the same in every culture.</summary>
internal static class Fields
{
    private static readonly SearchValues<char> BannedInReference = SearchValues.Create("\\,\"'`()[]{}<>");

    /// <summary>For BED, bedGraph and PAF, whose readers split at any blank and skip header lines.</summary>
    public static string Name(string name) => Escape(name, (c, index) =>
        IsBreak(c) || char.IsWhiteSpace(c) || (index == 0 && (c == '#' || name is "track" or "browser")));

    /// <summary>
    /// For tables that a spreadsheet may open, where a first character can start a formula or a quotation.
    /// </summary>
    public static string Cell(string text) =>
        Escape(text, (c, index) => IsBreak(c) || (index == 0 && "#=+-@\"".Contains(c) && text.Length > 1));

    public static string GffName(string name) =>
        Escape(name, (c, _) => !char.IsAsciiLetterOrDigit(c) && !".:^*$@!+_?-|".Contains(c));

    public static string SamQuery(string name)
    {
        var escaped = Escape(name, (c, _) => c is <= ' ' or > '~' or '@');
        return escaped[..Math.Min(escaped.Length, 254)];
    }

    public static string SamReference(string name) =>
        Escape(
            name,
            (c, index) => c is <= ' ' or > '~' || BannedInReference.Contains(c) || (index == 0 && c is '*' or '='));

    /// <summary>For headers and messages: nothing in it breaks the line or steers a terminal.</summary>
    public static string OneLine(string text) =>
        text.Any(IsBreak) ? string.Concat(text.Select(c => IsBreak(c) ? ' ' : c)) : text;

    /// <summary>With as many of the decimals as are not zero.</summary>
    public static string Number(double value, int decimals) => double.IsFinite(value)
        ? (Math.Round(value, decimals) + 0.0).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture)
        : value > 0 ? "inf" : value < 0 ? "-inf" : "nan";

    /// <summary>Six decimals are the most that a declared model keeps exactly.</summary>
    public static string Score(double score) => Number(score, 6);

    private static bool IsBreak(char c) => char.IsControl(c) || c is '\u2028' or '\u2029';

    /// <summary>Percent-encodes, as URLs and GFF3 do, so that different names stay different.</summary>
    private static string Escape(string name, Func<char, int, bool> isBanned)
    {
        if (name.Length == 0)
            return ".";

        StringBuilder? text = null;
        for (var index = 0; index < name.Length; index++)
        {
            if (!isBanned(name[index], index))
            {
                text?.Append(name[index]);
                continue;
            }

            text ??= new StringBuilder().Append(name, 0, index);
            var length = char.IsSurrogatePair(name, index) ? 2 : 1;
            foreach (var part in Encoding.UTF8.GetBytes(name.Substring(index, length)))
                text.Append(CultureInfo.InvariantCulture, $"%{part:X2}");
            index += length - 1;
        }

        return text?.ToString() ?? name;
    }
}

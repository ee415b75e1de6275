using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Reads a number for each letter of some sequences, laid out as in a QUAL file: a line <c>&gt;name</c>, and then the
/// numbers. A file for a single sequence needs no such line.
/// </summary>
internal static class LetterTrackReader
{
    /// <summary>The name of the numbers that stand before any header.</summary>
    public const string Unnamed = "";

    /// <exception cref="InvalidInputException">A word is no number, or a name is repeated.</exception>
    public static Dictionary<string, double[]> Read(string text, string fileName)
    {
        var tracks = new Dictionary<string, List<double>>();
        var (name, number) = (Unnamed, 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            var words = line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (words is [['#', ..], ..] or [])
                continue;
            if (words[0][0] == '>')
            {
                name = words is [">", var next, ..] ? next : words[0][1..];
                if (!tracks.TryAdd(name, []))
                    throw new InvalidInputException(fileName, number, $"the name '{name}' is repeated");
                continue;
            }

            tracks.TryAdd(name, []);
            foreach (var word in words)
            {
                tracks[name].Add(ToScore(word) ?? throw new InvalidInputException(
                    fileName,
                    number,
                    $"'{word}' is not a number; write numbers with a decimal point, or -inf, between blanks"));
            }
        }

        return tracks.ToDictionary(track => track.Key, track => track.Value.ToArray());
    }

    private static double? ToScore(string word) =>
        word.ToUpperInvariant() is "-INF" or "-INFINITY" ? double.NegativeInfinity
        : double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var score)
            && double.IsFinite(score) ? score
        : null;
}

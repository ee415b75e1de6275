using System.Text.RegularExpressions;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Matrices of distances: PHYLIP's, square or lower-triangular, and tables with the taxa along both edges.
/// </summary>
public static partial class DistanceFile
{
    /// <summary>Reads a matrix; the stream is closed.</summary>
    /// <exception cref="InvalidInputException">
    /// A value is missing, negative or unlike its mirror image, or a name repeats.
    /// </exception>
    public static DistanceMatrix Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        return IsPhylip(lines)
            ? new PhylipDistanceParser(lines).Parse()
            : DistanceSheet.Read(new Sheet(lines), fileName);
    }

    /// <summary>
    /// Writes PHYLIP's format, with names padded to ten characters. In a longer name, a blank becomes an underscore.
    /// </summary>
    public static void Write(TextWriter output, DistanceMatrix distances, bool isLowerTriangle = false)
    {
        output.Write($"{distances.Count,5}\n");
        foreach (var (row, name) in distances.Names.Index())
        {
            var shown = Fields.OneLine(name).PadRight(PhylipParser.StrictNameLength);
            output.Write(shown.Length > PhylipParser.StrictNameLength ? shown.Replace(' ', '_') : shown);
            for (var column = 0; column < (isLowerTriangle ? row : distances.Count); column++)
                output.Write($" {Newick.Number(distances[row, column])}");
            output.Write('\n');
        }
    }

    internal static bool IsPhylip(LineReader lines) => PhylipHead().IsMatch(TextDecoding.GetString(lines.Peek(4096)));

    /// <summary>A count alone on its line, and then a name that no delimited cell follows.</summary>
    [GeneratedRegex(@"\A\s*[0-9]+[^\S\r\n]*[\r\n](?!\s*[^\s;,]*[;,] ?[-0-9"";,\r\n])")]
    private static partial Regex PhylipHead();
}

using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>
/// Matrices of distances: PHYLIP's, square or triangular, NEXUS, and tables with the taxa along both edges.
/// </summary>
public static class DistanceFile
{
    /// <summary>Reads a matrix; the stream is closed.</summary>
    /// <exception cref="InvalidInputException">
    /// A value is missing, negative or unlike its mirror image, or a name repeats.
    /// </exception>
    public static DistanceMatrix Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        return Read(lines);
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

    internal static DistanceMatrix Read(LineReader lines) => FileRecogniser.Recognise(lines) switch
    {
        FileKind.PhylipDistances => new PhylipDistanceParser(lines).Parse(),
        FileKind.Nexus => NexusDistances.Read(new NexusFile(lines.ReadToEnd(MsaReader.MaxBytes), lines.FileName)) switch
        {
            [var only] => only,
            var all => throw lines.Error($"there are {all.Count} blocks of distances; give one", line: 0),
        },
        _ => DistanceSheet.Read(new Sheet(lines), lines.FileName),
    };
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace BioGen.Toolkit.Formats;

/// <summary>Reads HMMER3 text one profile at a time, so that a library of any size fits. Gzip is recognised.</summary>
public static partial class ProfileReader
{
    /// <summary>The profiles of a file, read as they are asked for.</summary>
    /// <exception cref="InvalidInputException">The file is malformed, or holds no profile.</exception>
    public static IEnumerable<ProfileParameters> ReadFile(string path) => Read(() => LineReader.OpenFile(path), path);

    /// <inheritdoc cref="ReadFile"/>
    /// <param name="stream">The file's bytes. The stream is closed.</param>
    /// <param name="fileName">What to call it in messages.</param>
    public static IEnumerable<ProfileParameters> Read(Stream stream, string fileName) => Read(() => stream, fileName);

    private static IEnumerable<ProfileParameters> Read(Func<Stream> open, string fileName)
    {
        using var lines = new LineReader(open(), fileName);
        if (FileRecogniser.Recognise(lines) is not (FileKind.Profiles or FileKind.Unknown) and var kind)
        {
            var hint = kind.HasRows() ? ", which 'biogen profile build' makes of an alignment" : "";
            throw lines.Error($"this is {kind.Describe()}; give HMMER3 text{hint}", line: 1);
        }

        var count = 0;
        while (ReadOne(lines) is { } profile)
        {
            count++;
            yield return profile;
        }

        if (count == 0)
            throw lines.Error("the file holds no profile", line: 0);
    }

    private static ProfileParameters? ReadOne(LineReader lines)
    {
        var (text, first, hasStarted) = (new StringBuilder(), lines.Line, false);
        while (lines.Next >= 0)
        {
            var line = lines.Decode(lines.ReadLine(), first).Trim('\ufeff', '\u200b', '\u001a').Trim();
            if (text.Append(line).Append('\n').Length > TextFile.MaxLength)
                throw lines.Error($"the profile is larger than the limit of {TextFile.MaxLength >> 20} MB", first);
            if (line is "" or ['#', ..])
                continue;

            // Another kind of file is refused by its first line.
            var isLast = line == "//" || !(hasStarted || line.StartsWith("HMMER3/", StringComparison.Ordinal));
            hasStarted = true;
            if (isLast)
                break;
        }

        try
        {
            return hasStarted ? ProfileParameters.Parse(text.ToString())[0] : null;
        }
        catch (InvalidDataException failure)
        {
            var parts = Error().Match(failure.Message).Groups;
            throw lines.Error(parts[2].Value, first - 1 + long.Parse(parts[1].Value, CultureInfo.InvariantCulture));
        }
    }

    [GeneratedRegex(@"^Line (\d+): (.*)\.$", RegexOptions.Singleline)]
    private static partial Regex Error();
}

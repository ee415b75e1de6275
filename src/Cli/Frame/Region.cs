using System.CommandLine;
using System.Globalization;

namespace BioGen.Cli.Frame;

/// <summary>NAME or NAME:FROM-TO, one-based and inclusive, as samtools and genome browsers write a region.</summary>
internal static class Region
{
    public static Option<string?> Option() => Parameters.Text(
        "--region", "NAME[:FROM-TO]", "What to draw; one-based and inclusive. [default: the first record]");

    public static JobException NoneFits(string? region) =>
        new(region is null ? "there is nothing to draw" : $"no record fits --region {region}");

    /// <summary>
    /// The zero-based, half-open part of the record; all of it if no region is given, null if it names another.
    /// </summary>
    public static (int Start, int End)? Within(Entry entry, string? region) =>
        Within(entry.Name, region) switch
        {
            null => null,
            var (start, end) when start == 0 || start < entry.Length => ((int)start, (int)Math.Min(end, entry.Length)),
            _ => throw entry.Error($"{entry.Name} has {entry.Length} letters, so {region} lies beyond it"),
        };

    /// <summary>The same for a sequence of any length.</summary>
    public static (long Start, long End)? Within(string name, string? region)
    {
        if (region is null || region == name)
            return (0, long.MaxValue);

        var colon = region.LastIndexOf(':');
        if (colon < 0 || region[..colon] != name)
            return null;
        if (region[(colon + 1)..].Split('-') is not [var first, var last] || Position(first) is not { } from
            || Position(last) is not { } to || from < 1 || to < from)
            throw new UsageException($"'{region}' is no region; write it as {name}:1001-2000");
        return (from - 1, to);
    }

    private static int? Position(string text) =>
        int.TryParse(text, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var position)
            ? position
            : null;
}

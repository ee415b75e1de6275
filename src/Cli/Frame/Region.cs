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
    public static (int Start, int End)? Within(Entry entry, string? region)
    {
        if (region is null || region == entry.Name)
            return (0, entry.Length);

        var colon = region.LastIndexOf(':');
        if (colon < 0 || region[..colon] != entry.Name)
            return null;
        if (region[(colon + 1)..].Split('-') is not [var first, var last] || Position(first) is not { } from
            || Position(last) is not { } to || from < 1 || to < from)
            throw new UsageException($"'{region}' is no region; write it as {entry.Name}:1001-2000");

        return from <= entry.Length
            ? (from - 1, Math.Min(to, entry.Length))
            : throw entry.Error($"{entry.Name} has {entry.Length} letters, so {region} lies beyond it");
    }

    private static int? Position(string text) =>
        int.TryParse(text, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var position)
            ? position
            : null;
}

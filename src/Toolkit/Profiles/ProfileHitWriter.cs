using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Profiles;

internal enum ProfileHitFormat
{
    Hits,
    Domains,
    Alignments,
}

/// <summary>Writes the hits of profiles. Positions are one-based and inclusive, on the given strand.</summary>
internal sealed class ProfileHitWriter(TextWriter output, ProfileHitFormat format)
{
    private const int Width = 60;

    private readonly TableWriter _table = new(
        output,
        "profile", "target", "evalue", "bits", "bias", "domain", "domains", "domain_evalue", "domain_bits",
        "profile_start", "profile_end", "target_start", "target_end", "strand", "description");

    public void Write(IProfileHmm profile, IReadOnlyList<ProfileHit> hits)
    {
        if (format != ProfileHitFormat.Alignments)
            _table.WriteHeader();
        foreach (var hit in hits)
        {
            var best = hit.Domains.MaxBy(domain => Math.Round(domain.Bits, 6));
            foreach (var (index, domain) in hit.Domains.Index())
            {
                if (format == ProfileHitFormat.Alignments)
                    WriteAlignment(profile.Parameters.Name, hit, index);
                else if (format == ProfileHitFormat.Domains || ReferenceEquals(domain, best))
                    WriteRow(profile.Parameters.Name, hit, index);
            }
        }
    }

    private static string EValue(double value) =>
        value.ToString(value is > 0 and < 0.1 ? "0.0e-00" : "0.###", CultureInfo.InvariantCulture);

    private static string Bits(double bits) =>
        (Math.Round(bits, 1) + 0.0).ToString("0.0", CultureInfo.InvariantCulture);

    private void WriteRow(string profile, ProfileHit hit, int index)
    {
        var domain = hit.Domains[index];
        _table.Write(
            Fields.Cell(profile), Fields.Cell(hit.Target), EValue(hit.EValue), Bits(hit.Bits), Bits(hit.BiasBits),
            index + 1, hit.Domains.Count, EValue(domain.EValue), Bits(domain.Bits),
            domain.Alignment.QueryStart + 1, domain.Alignment.QueryEnd, domain.TargetStart + 1, domain.TargetEnd,
            domain.IsReverse ? '-' : '+', Fields.Cell(hit.Description));
    }

    private void WriteAlignment(string profile, ProfileHit hit, int index)
    {
        var domain = hit.Domains[index];
        output.Write(Fields.OneLine($"{profile} in {hit.Target}, domain {index + 1} of {hit.Domains.Count}: "));
        output.Write($"{Bits(domain.Bits)} bits, E-value {EValue(domain.EValue)}\n\n");

        var path = domain.Alignment;
        var marks = string.Concat(
            path.Cigar.Select(run => new string(run.Operation == CigarOperation.Match ? '|' : ' ', run.Length)));
        var (node, position) = (path.QueryStart, domain.IsReverse ? domain.TargetEnd + 1 : domain.TargetStart);
        for (var start = 0; start < path.Length; start += Width)
        {
            var part = start..Math.Min(start + Width, path.Length);
            WriteLine("profile", path.AlignedQuery[part], ref node, 1);
            output.Write($"{"",18}{marks[part]}".TrimEnd() + "\n");
            WriteLine("target", path.AlignedTarget[part], ref position, domain.IsReverse ? -1 : 1);
            output.Write('\n');
        }
    }

    private void WriteLine(string label, string letters, ref int position, int step)
    {
        var count = letters.Count(letter => letter != '-');
        var first = position + (count > 0 ? step : 0);
        position += step * count;
        output.Write(string.Create(CultureInfo.InvariantCulture, $"{label,-7}{first,10} {letters} {position}\n"));
    }
}

using System.Globalization;
using Signals;

// Give a wiggle file of read depths (variableStep, one chromosome), or else the track is the CpGs of a human clone.
const int Window = 100;
var dna = string.Concat(File.ReadLines(Path.Combine(AppContext.BaseDirectory, "Z69719.fasta")).Skip(1));
var (origin, counts) = args is [var wiggle] ? ReadDepths(wiggle) : (0, CountCpG(dna));

var result = Coverage.Default.BaumWelch([counts]);
Console.WriteLine(
    $"{counts.Length} windows of {Window} bases: BIC {result.Bic:F0} after {result.Iterations} iterations");
var segments = result.Model.Decode(counts);
foreach (var label in result.Model.Labels)
{
    var mean = result.Model.Row($"{label}.emits.0").Probabilities[0];
    Console.WriteLine($"  {label}: mean {mean:F1}, {segments.Count(segment => segment.Label == label)} segments");
}

foreach (var segment in segments.Where(segment => segment.Label == "High").Take(10))
    Console.WriteLine($"  High {origin + (segment.Start * Window)}..{origin + (segment.End * Window)}");

Console.WriteLine("\nCpG islands of Z69719 that last at least 200 bases");
foreach (var island in LongIslands.Default.Decode(dna).Where(segment => segment.Label == "Island"))
    Console.WriteLine($"  Island {island.Start}..{island.End}");

static double[] CountCpG(string dna) =>
    [.. dna.ToUpperInvariant().Chunk(Window).Select(window => (double)window.AsSpan().Count("CG"))];

// A base without a line has no reads.
static (int Origin, double[] Depths) ReadDepths(string path)
{
    var bases = File.ReadLines(path).Where(line => line is [>= '0' and <= '9', ..])
        .Select(line => Array.ConvertAll(line.Split(), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        .ToLookup(cells => (int)(cells[0] - 1) / Window, cells => cells[1]);
    var (first, last) = (bases.Min(window => window.Key), bases.Max(window => window.Key));
    var windows = Enumerable.Range(first, last + 1 - first);
    return (first * Window, [.. windows.Select(window => Math.Round(bases[window].Sum() / Window))]);
}

using System.Globalization;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Suites;

/// <summary>A newcomer's first program, as <c>dotnet run</c> builds it, beside its Release build.</summary>
internal sealed class DebugBuildSuite : ISuite
{
    private const string Program = """
        using BioGen;

        AppContext.SetSwitch("BioGen.OptimiseDebugKernels", args[0] == "on");
        var random = new Random(1);
        var (query, target) = (random.GetString(Alphabets.Protein, 2000), random.GetString(Alphabets.Protein, 2000));
        Console.WriteLine(Enumerable.Range(0, 100).Min(_ =>
        {
            var start = System.Diagnostics.Stopwatch.GetTimestamp();
            Search.Default.Score(query, target);
            return System.Diagnostics.Stopwatch.GetElapsedTime(start).Ticks;
        }));

        [AffineGap(Open = 11, Extend = 1)] partial class Gap;
        [Aligner<BioGen.Matrices.Blosum62, Gap>(AlignmentMode.Local)] partial class Search;
        """;

    public string Name => "debug";

    public IEnumerable<string> Packages => [];

    public void Run(Report report)
    {
        using var project = new UserApplication(Program);
        var (release, debug) = (project.Publish("Release"), project.Publish("Debug"));
        static TimeSpan Time(string folder, string copy) =>
            new(long.Parse(Shell.Run("dotnet", Path.Combine(folder, "App.dll"), copy), CultureInfo.InvariantCulture));

        var optimised = Time(release, "on");
        report.Ratio("two proteins of 2,000 in a Debug build", Time(debug, "on"), "Release", optimised, 0.7);
        Report.Note($"as under a debugger: {Time(debug, "off") / optimised:0} times as long");
    }
}

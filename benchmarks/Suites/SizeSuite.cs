using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Suites;

/// <summary>How much of the runtime an application with one aligner keeps when it is trimmed.</summary>
internal sealed class SizeSuite : ISuite
{
    private const string Program = """
        using BioGen;

        System.Console.WriteLine(Search.Default.Align(args[0], args[1]).Score);

        [AffineGap(Open = 11, Extend = 1)] partial class Gap;
        [Aligner<BioGen.Matrices.Blosum62, Gap>(AlignmentMode.Local)] partial class Search;
        """;

    public string Name => "size";

    public IEnumerable<string> Packages => [];

    public void Run(Report report)
    {
        using var project = new UserApplication(Program, $"""
            <PublishTrimmed>true</PublishTrimmed>
            <DebuggerSupport>false</DebuggerSupport>
            <RuntimeIdentifier>{RuntimeInformation.RuntimeIdentifier}</RuntimeIdentifier>
            """);
        var output = project.Publish("Release");
        Report.Agree(
            "The trimmed application", Shell.Run(Path.Combine(output, "App"), "WW", "WW") == "22\n" ? 1 : 0, 1);
        var kilobytes = new FileInfo(Path.Combine(output, "BioGen.dll")).Length / 1000.0;
        report.AtMost("the runtime, trimmed for one aligner", kilobytes, 200, "KB");
    }
}

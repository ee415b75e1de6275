using System.Diagnostics;

namespace BioGen.Benchmarks.Harness;

internal static class Shell
{
    /// <summary>Where <c>benchmarks/run</c> lets suites keep what they build or unpack.</summary>
    public static string WorkFolder { get; } =
        Directory.CreateDirectory(Path.GetFullPath("artifacts/benchmarks")).FullName;

    /// <summary>Returns the program's output; throws with its messages if it fails.</summary>
    public static string Run(string program, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var messages = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} failed: {messages.Result}{output[^Math.Min(output.Length, 1000)..]}");
    }

    /// <summary>Compiles a C file of <c>benchmarks/peers</c> into a shared library, and returns its path.</summary>
    public static string CompilePeer(string name, params IEnumerable<string> linkerFlags)
    {
        var library = Path.Combine(WorkFolder, $"lib{name}-peer.so");
        Run("gcc", ["-O2", "-shared", "-fPIC", "-o", library, $"benchmarks/peers/{name}.c", .. linkerFlags]);
        return library;
    }
}

using System.Globalization;

namespace BioGen.Benchmarks.Harness;

/// <summary>Whole processes: <c>biogen</c> as a user installs it, and its peers.</summary>
internal static class Tool
{
    /// <summary>The program that BIOGEN names, or else one packed from this clone.</summary>
    public static string Biogen => field ??= Environment.GetEnvironmentVariable("BIOGEN") ?? Install();

    public static (double Seconds, double Megabytes) Measure(string program, params string[] arguments)
    {
        var log = Path.Combine(Shell.WorkFolder, "time.txt");
        Shell.Run("/usr/bin/time", ["--format=%e %M", $"--output={log}", program, .. arguments]);
        var figures = File.ReadAllText(log).Split(' ').Select(
            figure => double.Parse(figure, CultureInfo.InvariantCulture)).ToList();
        return (figures[0], figures[1] * 1024 / 1e6);
    }

    private static string Install()
    {
        // A version of its own keeps NuGet from using an older build that it has cached.
        var version = $"0.0.0-benchmark.{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}";
        var folder = Path.Combine(Shell.WorkFolder, "tool");
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        Shell.Run("dotnet", "pack", "src/Cli", "-c", "Release", $"-p:PackageVersion={version}", "-o", $"{folder}/feed");
        Shell.Run(
            "dotnet",
            "tool",
            "install",
            "BioGen.Cli",
            "--version",
            version,
            "--source",
            $"{folder}/feed",
            "--tool-path",
            folder);
        return Path.Combine(folder, "biogen");
    }
}

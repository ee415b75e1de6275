using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Markov;

/// <summary>A model and its values in a running Python, so that hmmlearn's calls are as warm as ours.</summary>
internal sealed class Hmmlearn : IDisposable
{
    private readonly Process _python;

    /// <param name="family">Normal with deviation 1, Poisson, or Category.</param>
    /// <param name="start">By state.</param>
    /// <param name="transitions">By source, then target.</param>
    /// <param name="emissions">By state: the mean of each column, or the probability of each symbol.</param>
    /// <param name="values">Position by position.</param>
    public Hmmlearn(string family, double[] start, double[][] transitions, double[][] emissions, double[] values)
    {
        var (job, file) = (Path.Combine(Shell.WorkFolder, "hmmlearn.json"), Path.Combine(Shell.WorkFolder, "values"));
        File.WriteAllBytes(file, MemoryMarshal.AsBytes(values.AsSpan()));
        File.WriteAllText(job, JsonSerializer.Serialize(new { family, start, transitions, emissions, values = file }));
        _python = Process.Start(new ProcessStartInfo(Python, ["benchmarks/peers/hmmlearn_race.py", job])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
    }

    /// <summary>The Python that HMMLEARN_PYTHON names, or else one from conda-forge.</summary>
    private static string Python => field ??= Environment.GetEnvironmentVariable("HMMLEARN_PYTHON") ?? Install();

    /// <summary>Runs Viterbi, forward, posterior or Baum-Welch, and returns the logarithm that it gives.</summary>
    public double Run(string algorithm)
    {
        _python.StandardInput.WriteLine(algorithm);
        var line = _python.StandardOutput.ReadLine() ?? throw new InvalidOperationException("hmmlearn failed.");
        return double.Parse(line, CultureInfo.InvariantCulture);
    }

    public void Dispose()
    {
        _python.StandardInput.Close();
        _python.WaitForExit();
        _python.Dispose();
    }

    private static string Install()
    {
        var folder = Path.Combine(Shell.WorkFolder, "hmmlearn");
        if (!Directory.Exists(folder))
            Shell.Run("micromamba", "create", "--yes", "--prefix", folder, "--channel", "conda-forge", "hmmlearn");
        return Path.Combine(folder, "bin", "python");
    }
}

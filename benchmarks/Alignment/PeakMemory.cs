using System.Globalization;

namespace BioGen.Benchmarks.Aligners;

/// <summary>
/// How far the process's resident memory has risen since this was made. Buffers that stay pooled still count.
/// </summary>
internal sealed class PeakMemory
{
    private readonly double _baseline;

    public PeakMemory()
    {
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        // This makes Linux forget the peak so far.
        File.WriteAllText("/proc/self/clear_refs", "5");
        _baseline = Peak;
    }

    public double Megabytes => Peak - _baseline;

    private static double Peak => 1024e-6 * double.Parse(
        File.ReadLines("/proc/self/status").First(line => line.StartsWith("VmHWM:", StringComparison.Ordinal))[6..^2],
        CultureInfo.InvariantCulture);
}

using BioGen.Benchmarks.Harness;
using BioGen.Toolkit.Formats;

namespace BioGen.Benchmarks.Aligners;

internal static class RealData
{
    public static byte[][] Proteins => Read("mmseqs2-examples", "DB.fasta");

    public static byte[][] Queries => Read("mmseqs2-examples", "QUERY.fasta");

    /// <summary>In upper case, since edlib tells the cases apart.</summary>
    public static byte[][] Read(string package, string file) =>
    [
        .. SequenceReader.ReadFile(Debian.File(package, file))
            .Select(record => System.Text.Encoding.ASCII.GetBytes(record.ToString().ToUpperInvariant())),
    ];

    public static double Gcups(double cells, TimeSpan time) => cells / time.TotalSeconds / 1e9;
}

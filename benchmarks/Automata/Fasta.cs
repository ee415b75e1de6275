using BioGen.Benchmarks.Harness;

namespace BioGen.Benchmarks.Automata;

internal static class Fasta
{
    /// <summary>Writes records that are named by their index, and returns the path.</summary>
    public static string Write(string name, IEnumerable<string> sequences)
    {
        var path = Path.Combine(Shell.WorkFolder, $"{name}.fa");
        File.WriteAllLines(
            path,
            sequences.SelectMany((letters, index) =>
                letters.Chunk(60).Select(line => new string(line)).Prepend($">{index}")));
        return path;
    }
}

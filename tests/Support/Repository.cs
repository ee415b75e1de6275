namespace BioGen.Tests.Support;

public static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The letters of a one-record FASTA file under <c>samples/Data</c>.</summary>
    public static string Sequence(string file) =>
        string.Concat(File.ReadLines(Path.Combine(Root, "samples", "Data", file)).Skip(1));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "BioGen.sln")) ? folder.FullName : FindRoot(folder.Parent!);
}

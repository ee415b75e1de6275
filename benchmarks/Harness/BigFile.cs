using System.IO.Compression;

namespace BioGen.Benchmarks.Harness;

/// <summary>Large inputs, made once from small real ones and kept in the work folder.</summary>
internal static class BigFile
{
    /// <summary>A gzipped file, or its content, many times over.</summary>
    public static string Repeat(string name, string gzipped, int times, bool unpack) => Make(name, output =>
    {
        for (var copy = 0; copy < times; copy++)
        {
            using Stream input = unpack
                ? new GZipStream(File.OpenRead(gzipped), CompressionMode.Decompress)
                : File.OpenRead(gzipped);
            input.CopyTo(output);
        }
    });

    public static string Make(string name, Action<Stream> write)
    {
        var path = Path.Combine(Shell.WorkFolder, name);
        if (File.Exists(path))
            return path;

        using (var output = File.Create(path + ".part"))
            write(output);
        File.Move(path + ".part", path);
        return path;
    }
}

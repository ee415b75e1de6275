using System.IO.Hashing;
using System.Reflection;
using System.Text;

namespace BioGen.Cli.UserModels;

/// <summary>
/// Keeps compiled models between runs. An entry holds the texts that it was made from and is used only if they are the
/// same, so a hash merely names it. A cache that cannot be read or written costs time, never the run.
/// </summary>
internal sealed class ModelCache(string? folder)
{
    private const int MaxEntries = 100;
    private const string Extension = ".model";

    /// <summary>The format's version and the very builds that made the entry.</summary>
    private static readonly string Maker = "biogen model 1 " + string.Join(
        ' ',
        typeof(ModelCache).Module.ModuleVersionId,
        typeof(Alphabets).Module.ModuleVersionId,
        Assembly.Load("BioGen.Generator").ManifestModule.ModuleVersionId);

    public static ModelCache Find(Func<string, string?> variable)
    {
        string? Under(string name, params string[] path) =>
            variable(name) is { Length: > 0 } root ? Path.Combine([root, .. path]) : null;

        return new(Under("BIOGEN_CACHE") ?? Under("XDG_CACHE_HOME", "biogen") ?? Under("LOCALAPPDATA", "biogen")
            ?? Under("HOME", ".cache", "biogen"));
    }

    public CompiledModel? Load(string source, Func<string, string?> readFile)
    {
        try
        {
            if (PathOf(source) is not { } path || !File.Exists(path))
                return null;

            var entry = File.ReadAllBytes(path);
            if (entry.Length < sizeof(ulong) || BitConverter.ToUInt64(entry) != Hash(entry.AsSpan(sizeof(ulong))))
                return null;

            using var reader = new BinaryReader(new MemoryStream(entry, sizeof(ulong), entry.Length - sizeof(ulong)));
            return reader.ReadString() == Maker && reader.ReadString() == source
                ? Read(reader, source, readFile)
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Store(CompiledModel model)
    {
        if (PathOf(model.Source) is not { } path)
            return;

        try
        {
            // What lies here is run as code, so nobody else may put anything in.
            var entries = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(folder!)
                : Directory.CreateDirectory(
                    folder!, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            foreach (var old in entries.GetFiles("biogen-*" + Extension)
                .OrderByDescending(file => file.LastWriteTimeUtc)
                .Skip(MaxEntries - 1))
                old.Delete();

            // A run that meets a half-written entry sees a wrong checksum, and compiles.
            var content = Write(model);
            File.WriteAllBytes(path, [.. BitConverter.GetBytes(Hash(content)), .. content]);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The next run compiles again.
        }
    }

    private static CompiledModel? Read(BinaryReader reader, string source, Func<string, string?> readFile)
    {
        var files = new DataFile[reader.ReadInt32()];
        for (var index = 0; index < files.Length; index++)
        {
            files[index] = new DataFile(reader.ReadString(), reader.ReadString());
            if (readFile(files[index].Name) != files[index].Text)
                return null;
        }

        var messages = new Message[reader.ReadInt32()];
        for (var index = 0; index < messages.Length; index++)
            messages[index] = new Message(reader.ReadString(), reader.ReadString());
        return new CompiledModel(source, files, messages, reader.ReadBytes(reader.ReadInt32()));
    }

    private static byte[] Write(CompiledModel model)
    {
        using var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(Maker);
        writer.Write(model.Source);
        writer.Write(model.Files.Count);
        foreach (var text in model.Files.SelectMany(file => new[] { file.Name, file.Text ?? "" }))
            writer.Write(text);
        writer.Write(model.Messages.Count);
        foreach (var text in model.Messages.SelectMany(message => new[] { message.FileName, message.Text }))
            writer.Write(text);
        writer.Write(model.Image.Length);
        writer.Write(model.Image);
        return content.ToArray();
    }

    private static ulong Hash(ReadOnlySpan<byte> bytes) => XxHash64.HashToUInt64(bytes);

    private string? PathOf(string source) =>
        folder is null
            ? null
            : Path.Combine(folder, $"biogen-{Hash(Encoding.UTF8.GetBytes(Maker + source)):x16}{Extension}");
}

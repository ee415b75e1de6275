using System.CommandLine;
using System.Reflection;
using System.Runtime.Loader;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.UserModels;

/// <summary>
/// <c>--model FILE.cs</c> and <c>--class NAME</c>: a user's own declaration, compiled here or taken from the cache.
/// </summary>
/// <typeparam name="TModel">The runtime's interface for the kind of model wanted.</typeparam>
/// <param name="kind">What to call that kind, such as "aligner".</param>
/// <param name="interfaces">The interfaces of which it must have one, if they have no common base.</param>
internal sealed class ModelOptions<TModel>(string kind, params Type[] interfaces)
    where TModel : class
{
    public Option<string?> Source { get; } = Parameters.Text(
        "--model",
        "FILE.cs",
        $"A C# file that declares the {kind}. The file is code, and is compiled and run as such: use only one that you trust.");

    public Option<string?> Class { get; } = Parameters.Text(
        "--class", "NAME", $"The {kind} to use, if that file declares several.");

    /// <summary>Null if no file is given.</summary>
    public TModel? Load(Job job)
    {
        job.Require(Source, Class);
        if (job.Get(Source) is not { } path)
            return null;

        var image = Compile(job, path);
        var declared = new AssemblyLoadContext(path).LoadFromStream(new MemoryStream(image)).GetTypes()
            .Where(type => interfaces.DefaultIfEmpty(typeof(TModel)).Any(type.IsAssignableTo))
            .Where(type => !type.ContainsGenericParameters && DefaultOf(type) is not null)
            .ToList();
        if (declared.Count == 0)
            throw new InvalidInputException(InputFile.NameOf(path), 0, $"the file declares no {kind}");

        var name = job.Get(Class);
        var chosen = declared.FindAll(
            type => name is null || $".{NameOf(type)}".EndsWith($".{name}", StringComparison.Ordinal));
        if (chosen.Count > 1 && declared.Find(type => NameOf(type) == name) is { } exact)
            chosen = [exact];
        return chosen is [var only]
            ? (TModel)DefaultOf(only)!.GetMethod!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null)!
            : throw new UsageException($"Choose the {kind} with --class: {string.Join(", ", declared.Select(NameOf))}");
    }

    private static string NameOf(Type type) => type.FullName!.Replace('+', '.');

    private static PropertyInfo? DefaultOf(Type type) =>
        type.GetProperty("Default", BindingFlags.Public | BindingFlags.Static);

    private static byte[] Compile(Job job, string path)
    {
        var source = job.ReadText(path);
        string Beside(string name) => Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace('\\', '/'));
        string? ReadFile(string name) => File.Exists(Beside(name)) ? job.ReadText(Beside(name)) : null;

        var cache = ModelCache.Find(job.Terminal.Variable);
        if (cache.Load(source, ReadFile) is not { } model)
        {
            model = ModelCompiler.Compile(source, ReadFile, job.Cancellation);
            if (model.Image.Length > 0)
                cache.Store(model);
        }

        // The compiler's own format, which editors and terminals turn into links. One line each, however many there
        // are.
        foreach (var message in model.Messages)
            job.Progress.WriteLine(Fields.OneLine(
                (message.FileName.Length == 0 ? InputFile.NameOf(path) : Beside(message.FileName)) + message.Text));
        return model.Image.Length > 0 ? model.Image : throw new ReportedException();
    }
}

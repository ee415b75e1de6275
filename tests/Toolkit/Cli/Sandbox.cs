using System.CommandLine;
using System.Text;
using BioGen.Cli.Commands;
using BioGen.Cli.Frame;

namespace BioGen.Tests.Toolkit.Cli;

/// <summary>What a run of <c>biogen</c> gave.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>The fields of each line of output that is no header.</summary>
    public string[][] Rows =>
        [.. Output.Split('\n').Where(line => line is not ("" or ['#' or '@', ..])).Select(line => line.Split('\t'))];

    /// <summary>Asserts success without a message.</summary>
    public Outcome Succeeded()
    {
        Assert.Equal((0, ""), (Status, Error));
        return this;
    }

    /// <summary>Asserts that status, and one line of message that starts as given.</summary>
    public void Failed(int status, string message)
    {
        Assert.StartsWith($"biogen: {message}", Error);
        Assert.Equal((status, 1), (Status, Error.Count('\n')));
    }
}

/// <summary>Runs <c>biogen</c> in this process, on files in a folder of its own.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("biogen-").FullName;

    public Func<Command> Commands { get; init; } = () => BiogenCommand.Create();

    public byte[] Input { get; set; } = [];

    /// <summary>Changes the standard streams, to make them fail or pass for a screen.</summary>
    public Func<Terminal, Terminal> Rewire { get; set; } = terminal => terminal;

    public string[] Files =>
        [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public string PathOf(string name) => Path.Combine(Folder, name);

    public Sandbox With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public Sandbox With(string name, byte[] content)
    {
        File.WriteAllBytes(PathOf(name), content);
        return this;
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>The words of a call, in which ~/ is this folder and Data/ holds the sample records.</summary>
    public string[] Words(string call) =>
    [
        .. call.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word =>
            word.StartsWith("~/", StringComparison.Ordinal) ? PathOf(word[2..])
            : word.StartsWith("Data/", StringComparison.Ordinal) ? Path.Combine(Repository.Root, "samples", word)
            : word),
    ];

    /// <summary>Runs the call. The folder's path is left out of the messages.</summary>
    public Outcome Run(string call) => Run(Words(call));

    public Outcome Run(string[] words)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(() => new MemoryStream(Input), output, error)
        {
            Variable = name => name == "BIOGEN_CACHE" ? PathOf("cache") : null,
        };
        var status = App.Run(Commands(), words, Rewire(terminal));
        return new Outcome(
            status,
            Encoding.UTF8.GetString(output.ToArray()),
            error.ToString().Replace(Folder + Path.DirectorySeparatorChar, ""));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

using System.Collections.Concurrent;
using System.CommandLine;
using System.CommandLine.Parsing;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

/// <summary>One run of a command: its parameters, inputs, outputs, threads and progress.</summary>
internal sealed class Job : IDisposable
{
    private readonly ParseResult _call;
    private readonly CancellationTokenSource _ended = new();
    private readonly List<OutputFile> _files = [];
    private readonly List<string> _scratchFiles = [];
    private readonly List<IDisposable> _inputs = [];
    private readonly HashSet<string> _inputPaths = [];
    private readonly Interruption _interruption;
    private TextWriter? _standardOutput;
    private TextWriter? _output;

    public Job(ParseResult call, IReadOnlyList<string> arguments, Terminal terminal)
    {
        (_call, Arguments, Terminal) = (call, arguments, terminal);
        Progress = new ProgressBar(terminal, call.CommandResult.Command.Name);
        _interruption = new Interruption(Abandon);
    }

    public IReadOnlyList<string> Arguments { get; }

    public Terminal Terminal { get; }

    public ProgressBar Progress { get; }

    public int Threads => Get(Command.Threads) ?? Environment.ProcessorCount;

    /// <summary>Set when the run is over, for whatever reason, so that work still under way can stop.</summary>
    public CancellationToken Cancellation => _ended.Token;

    /// <summary>Where the results go: standard output, or the file that <c>--output</c> names.</summary>
    public TextWriter Output => _output ??= CreateFile(Get(Command.OutputPath) ?? "-");

    public TextWriter StandardOutput => _standardOutput ??=
        new OutputStream(Terminal.Output, "standard output", Terminal.IsOutputWatched ? Progress.Stop : null)
            .ToWriter();

    public bool WritesFiles => _files.Count > 0;

    private JobCommand Command => (JobCommand)_call.CommandResult.Command;

    public void Run()
    {
        // A database is read once for each batch of queries.
        var said = new ConcurrentDictionary<string, bool>();
        var outer = ReadingRules.Current;
        ReadingRules.Current = new(Get(Command.Encoding), note =>
        {
            if (said.TryAdd(note, true))
                Warn(note);
        });
        try
        {
            Command.Run(this);
        }
        finally
        {
            ReadingRules.Current = outer;
        }
    }

    public T? Get<T>(Option<T> option) => _call.GetValue(option);

    public T Get<T>(Argument<T> argument) => _call.GetRequiredValue(argument);

    public bool Has(Option option) => _call.GetResult(option) is OptionResult { Implicit: false };

    /// <summary>Refuses options that would be ignored, given what else was chosen.</summary>
    public void Refuse(string because, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
        {
            if (Has(option))
                throw new UsageException($"{option.Name} does not go with {because}");
        }
    }

    /// <summary>Refuses an option that means nothing without another.</summary>
    public void Require(Option needed, Option option)
    {
        if (Has(option) && !Has(needed))
            throw new UsageException($"{option.Name} needs {needed.Name}");
    }

    /// <summary>
    /// The bytes of a file, or of standard input for "-". The job closes the stream if the caller does not.
    /// </summary>
    public Stream Open(string path)
    {
        if (!_inputPaths.Add(InputFile.Identity(path)) && path == "-")
            throw new UsageException("Standard input can be read only once");

        RefuseOverwriting();
        return Own(path == "-" ? Terminal.OpenInput() : InputFile.Open(path));
    }

    public string ReadText(string path) => TextFile.ReadAllText(Open(path), InputFile.NameOf(path));

    /// <summary>A further output, which appears only if the whole job succeeds.</summary>
    public TextWriter CreateFile(string path)
    {
        if (path == "-")
            return StandardOutput;
        if (_files.Exists(other => other.Target == InputFile.Identity(path)))
            throw new UsageException($"Two outputs would go to '{path}'");

        OutputFile file;
        lock (_files)
        {
            Cancellation.ThrowIfCancellationRequested();
            _files.Add(file = new OutputFile(path));
        }

        RefuseOverwriting();
        return file.Writer;
    }

    /// <summary>The path of an empty file, which is removed however the job ends.</summary>
    public string CreateScratchFile()
    {
        lock (_files)
        {
            Cancellation.ThrowIfCancellationRequested();
            _scratchFiles.Add(Path.GetTempFileName());
            return _scratchFiles[^1];
        }
    }

    /// <summary>Works on the items with all threads; see <see cref="OrderedWork"/>.</summary>
    public IEnumerable<TResult> Map<T, TResult>(IEnumerable<T> items, Func<T, Load> load, Func<T, TResult> work) =>
        OrderedWork.Map(items, load, work, Threads);

    public T Own<T>(T resource)
        where T : IDisposable
    {
        _inputs.Add(resource);
        return resource;
    }

    public void Note(string message) => Progress.WriteLine($"biogen: {Fields.OneLine(message)}");

    public void Warn(string message) => Note($"warning: {message}");

    /// <summary>Passes on the results so far, which are whole lines, and then says why there are no more.</summary>
    public void Fail(string message)
    {
        Progress.Stop();
        try
        {
            _standardOutput?.Flush();
        }
        catch (IOException)
        {
            // The failure at hand is the one to report.
        }

        Note(message);
    }

    /// <summary>Every output is complete on disk before any takes the place of an old file.</summary>
    public void Commit()
    {
        Progress.Stop();
        _standardOutput?.Flush();
        _files.ForEach(file => file.Complete());
        lock (_files)
            _files.ForEach(file => file.Publish());
    }

    public void Dispose()
    {
        Abandon();
        _interruption.Dispose();
        _inputs.ForEach(input => input.Dispose());
    }

    private void Abandon()
    {
        Progress.Stop();
        lock (_files)
        {
            _ended.Cancel();
            _files.ForEach(file => file.Dispose());
            _scratchFiles.ForEach(File.Delete);
        }
    }

    private void RefuseOverwriting()
    {
        if (_files.Find(file => file.IsReplaced && _inputPaths.Contains(file.Target)) is { } both)
            throw new UsageException(
                $"'{both.Target}' is an input, and would be overwritten; choose another output file");
    }
}

using System.CommandLine;
using System.CommandLine.Help;
using System.Globalization;
using System.Reflection;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

/// <summary>Parses a call, runs its command, and turns every way of failing into one line and an exit status.</summary>
internal static class App
{
    private const int Success = 0;
    private const int BadInput = 1;
    private const int WrongCall = 2;

    /// <summary>What a shell reports for a program that a closed pipe ended.</summary>
    private const int EndedByPipe = 141;

    public static string Version =>
        typeof(App).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion
            .Split('+')[0];

    public static int Run(Command root, IReadOnlyList<string> arguments, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        root.Options.Add(new HelpOption());
        root.Options.Add(new VersionOption());

        // A file's name may start with '@'.
        var call = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        using var job = new Job(call, arguments, terminal);
        try
        {
            Dispatch(call, job);
            job.Commit();
            return Success;
        }
        catch (ClosedPipeException)
        {
            // The reader has what it wanted, unless it also asked for files, which are now not written.
            return job.WritesFiles ? EndedByPipe : Success;
        }
        catch (ReportedException)
        {
            return BadInput;
        }
        catch (UsageException failure)
        {
            job.Fail($"{failure.Message.TrimEnd('.')}. See '{PathOf(call.CommandResult.Command)} --help'.");
            return WrongCall;
        }
        catch (Exception failure) when (job.Terminal.Variable("BIOGEN_TRACE") is null or "")
        {
            job.Fail(Describe(failure));
            return BadInput;
        }
    }

    public static string Describe(Exception failure) => failure switch
    {
        OutOfMemoryException and not InsufficientMemoryException =>
            "there is not enough memory; use fewer --threads, or split the input",
        JobException or FormatException or IOException or UnauthorizedAccessException or InsufficientMemoryException =>
            failure.Message,
        ArgumentException { ParamName: { } name } =>
            failure.Message.Replace($" (Parameter '{name}')", "", StringComparison.Ordinal),
        ArgumentException or InvalidOperationException => failure.Message,
        _ => $"{Fields.OneLine(failure.Message).TrimEnd('.')} ({failure.GetType().Name}; set BIOGEN_TRACE=1 to see where)",
    };

    private static void Dispatch(ParseResult call, Job job)
    {
        var command = call.CommandResult.Command;
        if (call.Action is HelpAction)
            WriteHelp(call, job.StandardOutput);
        else if (command is not JobCommand && call.Tokens.Count > 0 && call.Tokens[^1].Value == "--version")
            job.StandardOutput.WriteLine(Version);
        else if (command is not JobCommand runnable)
            throw new UsageException(
                $"{(call.UnmatchedTokens is [var word, ..] ? $"'{word}' is not a command" : "Name a command")}: choose {Choices(command)}");
        else if (UnknownOption(call) is { } option)
            throw new UsageException($"There is no option '{option}'");
        else if (call.Errors is [var error, ..])
            throw new UsageException(error.Message);
        else
            job.Run();
    }

    /// <summary>The parser takes a misspelt option for a file's name, and then complains of something else.</summary>
    private static string? UnknownOption(ParseResult call) => call.Tokens.Any(token => token.Value == "--")
        ? null
        : call.CommandResult.Children.OfType<System.CommandLine.Parsing.ArgumentResult>()
            .SelectMany(argument => argument.Tokens.Select(token => token.Value))
            .Concat(call.UnmatchedTokens)
            .FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'), ..]);

    private static string Choices(Command group) =>
        string.Join(", ", group.Subcommands.Select(command => command.Name));

    private static string PathOf(Command command) =>
        command.Parents.OfType<Command>().FirstOrDefault() is { } parent
            ? $"{PathOf(parent)} {command.Name}"
            : command.Name;

    private static void WriteHelp(ParseResult call, TextWriter output)
    {
        static IEnumerable<string> Examples(Command command) =>
            command is JobCommand job ? job.Examples : command.Subcommands.SelectMany(each => Examples(each).Take(1));

        using var help = new StringWriter();
        call.Invoke(new InvocationConfiguration { Output = help, ProcessTerminationTimeout = null });
        output.WriteLine($"{help.ToString().ReplaceLineEndings("\n").TrimEnd()}\n\nExamples:");
        foreach (var example in Examples(call.CommandResult.Command))
            output.WriteLine($"  {example}");
    }
}

using System.Text;
using Microsoft.Win32.SafeHandles;

namespace BioGen.Cli.Frame;

/// <summary>The standard streams of a run: the process's own, or a test's.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, Stream Output, TextWriter Error)
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Whether a person watches standard error, so that a progress bar is wanted.</summary>
    public bool IsErrorWatched { get; init; }

    /// <summary>Whether results go to a screen, where they must not mix with the bar.</summary>
    public bool IsOutputWatched { get; init; }

    public bool HasColour { get; init; }

    public Func<string, string?> Variable { get; init; } = Environment.GetEnvironmentVariable;

    public static Terminal OfProcess() =>
        new(
            Console.OpenStandardInput,
            OpenOutput(),
            new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true, NewLine = "\n" })
        {
            IsErrorWatched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            IsOutputWatched = !Console.IsOutputRedirected,
            HasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };

    /// <summary>
    /// The console's stream hides a closed pipe, so the run would go on for nobody; a file stream reports it. That one
    /// keeps a position of its own, though, so it must not write to a file that the shell shares with other commands.
    /// </summary>
    private static Stream OpenOutput()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
            return Console.OpenStandardOutput();

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? Console.OpenStandardOutput() : stream;
    }
}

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
            () => IsPipe(0, FileAccess.Read) ? new UnixPipe(0) : Console.OpenStandardInput(),
            IsPipe(1, FileAccess.Write) ? new UnixPipe(1) : Console.OpenStandardOutput(),
            new StreamWriter(Console.OpenStandardError(), Utf8) { AutoFlush = true, NewLine = "\n" })
        {
            IsErrorWatched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            IsOutputWatched = !Console.IsOutputRedirected,
            HasColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
        };

    private static bool IsPipe(int descriptor, FileAccess access)
    {
        if (OperatingSystem.IsWindows() || !(descriptor == 0 ? Console.IsInputRedirected : Console.IsOutputRedirected))
            return false;

        using var stream = new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
        return !stream.CanSeek;
    }
}

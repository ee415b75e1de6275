using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

/// <summary>Says which output a failed write was meant for, and tells a closed pipe from a full disk.</summary>
internal sealed class OutputStream(Stream target, string name, Action? beforeWriting = null) : ForwardStream
{
    private const int BrokenPipe = 32;

    public override bool CanWrite => true;

    public static IOException Failure(Exception cause, string name) =>
        new($"cannot write {name}: {InputFile.Cause(cause, name)}", cause);

    public TextWriter ToWriter() => new StreamWriter(this, Terminal.Utf8, bufferSize: 1 << 14) { NewLine = "\n" };

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        beforeWriting?.Invoke();
        try
        {
            target.Write(buffer);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw failure.HResult == BrokenPipe ? new ClosedPipeException() : Failure(failure, name);
        }
    }
}

/// <summary>Nobody reads the results any more.</summary>
internal sealed class ClosedPipeException : IOException;

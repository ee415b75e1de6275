using System.Runtime.InteropServices;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

/// <summary>
/// A standard stream that is a pipe or a socket. The console's stream hides a closed pipe, so a run would go on for
/// nobody. A file stream fails where the other end is slow and the pipe does not block, as under Node.js or ssh.
/// </summary>
internal sealed partial class UnixPipe(int descriptor) : ForwardStream
{
    private const int Interrupted = 4;
    private const short Readable = 1;
    private const short Writable = 4;

    private static readonly int WouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanWrite => descriptor != 0;

    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = SystemRead(descriptor, buffer, buffer.Length)) < 0)
            WaitUntil(Readable);
        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (SystemWrite(descriptor, buffer, buffer.Length) is >= 0 and var count)
                buffer = buffer[(int)count..];
            else
                WaitUntil(Writable);
        }
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SystemRead(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint SystemWrite(int descriptor, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int SystemPoll(ref PollRequest request, nuint count, int milliseconds);

    /// <summary>After a failed call: throws, unless the call is worth repeating.</summary>
    private void WaitUntil(short ready)
    {
        var error = Marshal.GetLastPInvokeError();
        if (error != WouldBlock && error != Interrupted)
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);

        // If the wait fails, the repeated call says why.
        var request = new PollRequest(descriptor, ready, 0);
        _ = SystemPoll(ref request, 1, milliseconds: -1);
    }

    [StructLayout(LayoutKind.Sequential)]
    private record struct PollRequest(int Descriptor, short Wanted, short Found);
}

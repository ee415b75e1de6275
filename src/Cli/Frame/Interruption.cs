using System.Runtime.InteropServices;

namespace BioGen.Cli.Frame;

/// <summary>
/// Tidies up on Ctrl-C or a request to terminate, and then lets the signal end the process. That is immediate even in
/// the middle of a kernel, and tells the shell why the run ended.
/// </summary>
internal sealed class Interruption(Action tidyUp) : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => tidyUp()),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => tidyUp()),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => tidyUp()),
    ];

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}

namespace BioGen.Cli.Frame;

/// <summary>
/// A file that is written whole or not at all: under a temporary name beside it, and renamed at the end.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private readonly FileStream _stream;
    private readonly string? _temporary;

    public OutputFile(string path)
    {
        _path = path;
        Target = InputFile.Identity(path);
        try
        {
            // Opening an old file shows whether it may be written, and whether it is a pipe, which cannot be replaced.
            var old = Path.Exists(path) && (Path.Exists(Target) || IsDevice(path)) ? Open(path, FileMode.Open) : null;
            if (old is not null && (!old.CanSeek || IsDevice(path) || IsDevice(Target)))
            {
                _stream = old;
                if (old.CanSeek)
                    old.Seek(0, SeekOrigin.End);
            }
            else
            {
                old?.Dispose();
                _temporary = Path.Combine(Path.GetDirectoryName(Target)!, $".biogen-{Path.GetRandomFileName()}");
                _stream = Open(_temporary, FileMode.CreateNew);
                if (old is not null && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(Target));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw OutputStream.Failure(failure, path);
        }

        Writer = new OutputStream(_stream, path).ToWriter();
    }

    /// <summary>The full path, through any symbolic link.</summary>
    public string Target { get; }

    public bool IsReplaced => _temporary is not null;

    public TextWriter Writer { get; }

    public void Complete()
    {
        Writer.Flush();
        try
        {
            // Some file systems report a full disk only now.
            _stream.Flush(flushToDisk: IsReplaced);
            _stream.Dispose();
        }
        catch (IOException failure)
        {
            throw OutputStream.Failure(failure, _path);
        }
    }

    public void Publish()
    {
        if (_temporary is not null)
            File.Move(_temporary, Target, overwrite: true);
    }

    /// <summary>
    /// Removes what was not published. The stream stays open: on Ctrl-C another thread may still write to it.
    /// </summary>
    public void Dispose()
    {
        if (_temporary is not null && File.Exists(_temporary))
            File.Delete(_temporary);
    }

    private static bool IsDevice(string path) =>
        Path.GetFullPath(path).Split('/') is ["", "dev", not "shm", ..] or ["", "proc", ..];

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
}

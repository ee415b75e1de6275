namespace BioGen.Cli.Frame;

/// <summary>
/// A sequence file that is gone through many times: from memory if it is small, else from disk each time.
/// </summary>
internal sealed class RepeatedInput(Job job, string path, string alphabet)
{
    private const long MaxBytesKept = 32_000_000;
    private const int BytesOfAnEntry = 300;

    private List<Entry>? _kept;
    private Lookahead? _firstPass;
    private string? _file;

    /// <summary>See <see cref="Lookahead.Sample"/>.</summary>
    public Entry Sample => (_firstPass ??= job.Own(StartPass())).Sample;

    public IEnumerable<Entry> Read() => _kept ?? ReadFile();

    private IEnumerable<Entry> ReadFile()
    {
        List<Entry>? kept = [];
        using var pass = _firstPass ?? StartPass();

        // A large file is not collected just to be dropped again.
        var bytes = new FileInfo(_file!).Length is > MaxBytesKept and var size ? size : 0;
        _firstPass = null;
        foreach (var entry in pass.All())
        {
            // One record has to fit anyway, however long.
            bytes += entry.Length + entry.Record.Qualities.Length + (2L * entry.Record.Description.Length)
                + BytesOfAnEntry;
            kept = bytes > MaxBytesKept && entry.Index > 0 ? null : kept;
            kept?.Add(entry);
            yield return entry;
        }

        _kept = kept;
    }

    private Lookahead StartPass() => new(SequenceInput.Read(Open(), InputFile.NameOf(path), alphabet));

    private Stream Open()
    {
        if (_file is not null)
            return InputFile.Open(_file);

        var stream = job.Open(path);
        if (path != "-" && stream.CanSeek)
        {
            _file = path;
            return stream;
        }

        // A pipe can be read only once.
        using (var copy = new FileStream(
            _file = job.CreateScratchFile(), FileMode.Open, FileAccess.Write, FileShare.Delete, bufferSize: 0))
            stream.CopyTo(new OutputStream(copy, "a temporary file"));
        return InputFile.Open(_file);
    }
}

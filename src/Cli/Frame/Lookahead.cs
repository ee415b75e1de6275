namespace BioGen.Cli.Frame;

/// <summary>Shows the first record that has letters, and then gives all records from the start.</summary>
internal sealed class Lookahead : IDisposable
{
    private readonly IEnumerator<Entry> _source;
    private readonly Queue<Entry> _read = new();

    public Lookahead(IEnumerable<Entry> entries)
    {
        _source = entries.GetEnumerator();
        while (_source.MoveNext())
        {
            _read.Enqueue(_source.Current);
            if (_source.Current.Length > 0)
                break;
        }
    }

    /// <summary>Empty only if all records are. Ask for it before <see cref="All"/>.</summary>
    public Entry Sample => _read.Last();

    public IEnumerable<Entry> All()
    {
        while (_read.TryDequeue(out var entry))
            yield return entry;
        while (_source.MoveNext())
            yield return _source.Current;
    }

    public void Dispose() => _source.Dispose();
}

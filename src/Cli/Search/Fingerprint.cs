using System.IO.Hashing;
using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Search;

/// <summary>A hash of what a shard was run on, by which a merge tells shards of different searches apart.</summary>
internal sealed class Fingerprint
{
    private readonly XxHash128 _hash = new();

    public void Add(string text) => _hash.Append(Encoding.UTF8.GetBytes(text + "\n"));

    public void Add(SequenceRecord record)
    {
        Add($">{record.Name} {record.Description}");
        _hash.Append(record.Letters.Span);
    }

    public override string ToString() => Convert.ToHexStringLower(_hash.GetCurrentHash());
}

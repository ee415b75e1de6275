using System.Security.Cryptography;
using System.Text;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Search;

/// <summary>A hash of what a shard was run on, by which a merge tells shards of different searches apart.</summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public void Add(string text) => _hash.AppendData(Encoding.UTF8.GetBytes(text + "\n"));

    public void Add(SequenceRecord record)
    {
        Add($">{record.Name} {record.Description}");
        _hash.AppendData(record.Letters.Span);
    }

    public override string ToString() => Convert.ToHexStringLower(_hash.GetCurrentHash());

    public void Dispose() => _hash.Dispose();
}

using System.Globalization;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace BioGen.Toolkit.Formats;

/// <summary>
/// Does what <see cref="UniqueNames"/> does, for names that come one at a time. They may be millions, so only their
/// hashes are kept.
/// </summary>
internal sealed class StreamedNames(int longest)
{
    private readonly Dictionary<ulong, int> _lastNumbers = [];

    /// <summary>The name itself if it is new, and else with the next number that is free.</summary>
    public string Take(string name)
    {
        var unique = name;
        while (!_lastNumbers.TryAdd(Hash(unique), 1))
        {
            var suffix = string.Create(CultureInfo.InvariantCulture, $"_{++_lastNumbers[Hash(name)]}");
            unique = name[..Math.Min(name.Length, longest - suffix.Length)] + suffix;
        }

        return unique;
    }

    private static ulong Hash(string name) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(name.AsSpan()));
}

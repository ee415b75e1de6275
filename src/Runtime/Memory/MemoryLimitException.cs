using System.Globalization;

namespace BioGen;

/// <summary>
/// An alignment would take more working memory than <see cref="AlignmentOptions.MemoryLimit"/> allows.
/// </summary>
public sealed class MemoryLimitException : TooLargeException
{
    internal MemoryLimitException(long required, long limit, string alternative)
        : base(
            $"This alignment needs {Size(required)} of memory, but the limit is {Size(limit)}. Raise the limit, or {alternative}.")
    {
        Required = required;
        Limit = limit;
    }

    /// <summary>The bytes that the work needs.</summary>
    public long Required { get; }

    /// <summary>The bytes that it may take.</summary>
    public long Limit { get; }

    private static string Size(long bytes) => bytes switch
    {
        < 1 << 20 => bytes.ToString("0 bytes", CultureInfo.InvariantCulture),
        < 1 << 30 => (bytes / 1048576.0).ToString("0.# MiB", CultureInfo.InvariantCulture),
        _ => (bytes / 1073741824.0).ToString("0.# GiB", CultureInfo.InvariantCulture),
    };
}

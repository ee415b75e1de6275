using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search;

namespace BioGen.Cli.Search;

/// <summary>The first line of a shard's file.</summary>
/// <param name="Format">Says what the file is.</param>
/// <param name="Version">The version of its layout.</param>
/// <param name="Shard">The part of the database that it covers.</param>
/// <param name="Fingerprint">A hash of the program's version, the model, the options and the database.</param>
/// <param name="MaxTargets">How many targets a query keeps.</param>
/// <param name="Heading">What the output says of the search.</param>
internal sealed record ShardHeader(
    string Format, int Version, Shard Shard, string Fingerprint, int MaxTargets, SearchHeading Heading);

/// <summary>What the first line has in any version.</summary>
internal sealed record ShardVersion(int Version);

/// <summary>Each further line: a query's result, or on the last line a hash of all the queries.</summary>
internal sealed record ShardLine(SearchResult? Result, string? QueriesFingerprint);

/// <summary>A shard's results as JSON lines. Only a file that has its last line counts as whole.</summary>
internal sealed class ShardFile : IDisposable
{
    public const string FormatName = "biogen-search-shard";

    /// <summary>Version 2 adds reading frames.</summary>
    private const int LatestVersion = 2;

    private readonly StreamReader _reader;
    private long _line;

    public ShardFile(Job job, string path)
    {
        (Name, _reader) = (InputFile.NameOf(path), new StreamReader(job.Open(path)));
        var first = ReadLine();
        if (!first.Contains(FormatName, StringComparison.Ordinal))
            throw new InvalidInputException(
                Name, 1, "this is not the output of 'biogen search --shard', or it is cut off");
        if (Parse(first, ShardJson.Default.ShardVersion).Version is (< 1 or > LatestVersion) and var version)
            throw new InvalidInputException(
                Name, 1, $"this shard is of version {version}, but this biogen reads 1 to {LatestVersion}");
        Header = Parse(first, ShardJson.Default.ShardHeader);
    }

    public string Name { get; }

    public ShardHeader Header { get; }

    /// <summary>The earliest version that can hold a search's results.</summary>
    public static int VersionFor(SearchOptions options) => options.Translation == Translation.None ? 1 : LatestVersion;

    public static void Write(TextWriter output, ShardHeader header) =>
        output.Write(JsonSerializer.Serialize(header, ShardJson.Default.ShardHeader) + "\n");

    public static void Write(TextWriter output, ShardLine line) =>
        output.Write(JsonSerializer.Serialize(line, ShardJson.Default.ShardLine) + "\n");

    public ShardLine Read()
    {
        var line = Parse(ReadLine(), ShardJson.Default.ShardLine);
        var isWhole = line.Result is { } result
            ? result.Hits.All(hit =>
                hit?.Alignments is [_, ..]
                    && hit.Alignments.All(one => one?.Marks.Length > 0 && one.Marks.Length == one.AlignedQuery.Length
                    && one.Marks.Length == one.AlignedTarget.Length))
            : line.QueriesFingerprint is not null && string.IsNullOrWhiteSpace(_reader.ReadToEnd());
        return isWhole ? line : throw Damaged();
    }

    public void Dispose() => _reader.Dispose();

    private string ReadLine()
    {
        _line++;
        return _reader.ReadLine() ?? throw Damaged();
    }

    private T Parse<T>(string line, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(line, type) ?? throw Damaged();
        }
        catch (JsonException)
        {
            throw Damaged();
        }
    }

    private InvalidInputException Damaged() => new(Name, _line, "the shard is cut off or damaged; run it again");
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(ShardVersion))]
[JsonSerializable(typeof(ShardHeader))]
[JsonSerializable(typeof(ShardLine))]
internal sealed partial class ShardJson : JsonSerializerContext;

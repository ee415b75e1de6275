using System.Text.Json.Serialization;

namespace BioGen.Toolkit.Search;

/// <summary>What a search found for one query.</summary>
/// <param name="Name">The query's name.</param>
/// <param name="Description">The rest of its header.</param>
/// <param name="Length">Its length.</param>
/// <param name="Hits">The sequences that it resembles: by falling score, and then in the database's order.</param>
/// <param name="Warning">Why the method could not look for it, if so.</param>
public sealed record SearchResult(
    string Name, string Description, int Length, IReadOnlyList<SearchHit> Hits, string? Warning)
{
    /// <summary>The result of the whole database, from those of its shards.</summary>
    public static SearchResult Merge(IReadOnlyList<SearchResult> shards, int maxTargets)
    {
        ArgumentNullException.ThrowIfNull(shards);
        var hits = shards.SelectMany(shard => shard.Hits)
            .OrderByDescending(hit => hit.Alignments[0].Summary.Score)
            .ThenBy(hit => hit.Index);
        return shards[0] with { Hits = [.. hits.Take(maxTargets)] };
    }
}

/// <summary>A sequence of the database that resembles the query.</summary>
/// <param name="Index">Its place in the database, from 0.</param>
/// <param name="Name">Its name.</param>
/// <param name="Description">The rest of its header.</param>
/// <param name="Length">Its length.</param>
/// <param name="Alignments">Its high-scoring pairs, best first.</param>
public sealed record SearchHit(
    long Index, string Name, string Description, int Length, IReadOnlyList<HitAlignment> Alignments);

/// <summary>A high-scoring pair. Positions are zero-based, half-open and on the forward strands.</summary>
/// <param name="Summary">The score and the place.</param>
/// <param name="BitScore">The score in bits.</param>
/// <param name="EValue">How many as good are expected by chance in the whole database.</param>
/// <param name="IsReverse">Whether the query matches the target's reverse complement.</param>
/// <param name="AlignedQuery">The query's row, in upper case where case does not count.</param>
/// <param name="Marks">
/// The row between: <c>|</c> for the same letter, <c>+</c> for another positive score, else a blank.
/// </param>
/// <param name="AlignedTarget">The target's row, on the strand that matches.</param>
public sealed record HitAlignment(
    AlignmentSummary Summary,
    double BitScore,
    double EValue,
    bool IsReverse,
    string AlignedQuery,
    string Marks,
    string AlignedTarget)
{
    /// <summary>
    /// The reading frame in which a translated query's row starts: 1 to 3, or −1 to −3 on the reverse strand. It is 0
    /// if the query is not translated. Positions count nucleotides, and rows hold amino acids.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int QueryFrame { get; init; }

    /// <summary>The same for the target.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int TargetFrame { get; init; }
}

/// <summary>The size of a whole database.</summary>
/// <param name="Sequences">Its sequences, empty ones included.</param>
/// <param name="Letters">Their letters.</param>
public readonly record struct DatabaseSize(long Sequences, long Letters);

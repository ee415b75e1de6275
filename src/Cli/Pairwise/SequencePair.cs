using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Pairwise;

/// <summary>A query and a target that are to be aligned, and the share of the job that is done with them.</summary>
internal sealed record SequencePair(Entry Query, Entry Target, double? Done)
{
    /// <summary>Enough for a few vectors of short pairs. A long pair is a group of its own.</summary>
    private const long CellsInGroup = 8 << 20;

    private const int PairsInGroup = 512;

    private long Cells => (long)Query.Length * Target.Length;

    /// <summary>Every query with every target.</summary>
    public static IEnumerable<SequencePair> All(IEnumerable<Entry> queries, RepeatedInput targets, bool ignoresCase)
    {
        foreach (var query in queries.Select(entry => Plain(entry, ignoresCase)))
        {
            foreach (var target in targets.Read())
            {
                var done = query.Done is var (before, after) ? before + ((after - before) * target.Done?.After) : null;
                yield return new SequencePair(query, Plain(target, ignoresCase), done);
            }
        }
    }

    /// <summary>The ith query with the ith target.</summary>
    public static IEnumerable<SequencePair> Zip(IEnumerable<Entry> queries, RepeatedInput targets, bool ignoresCase)
    {
        using var target = targets.Read().GetEnumerator();
        foreach (var query in queries)
        {
            yield return target.MoveNext()
                ? new SequencePair(Plain(query, ignoresCase), Plain(target.Current, ignoresCase), query.Done?.After)
                : throw Unpaired(query, "target");
        }

        if (target.MoveNext())
            throw Unpaired(target.Current, "query");
    }

    /// <summary>Consecutive pairs to work on together. If the input fails, the pairs before that come first.</summary>
    public static IEnumerable<List<SequencePair>> InGroups(IEnumerable<SequencePair> pairs)
    {
        using var source = pairs.GetEnumerator();
        ExceptionDispatchInfo? failure = null;
        for (var hasMore = true; hasMore && failure is null;)
        {
            var group = new List<SequencePair>();
            try
            {
                for (var size = 0L; size < CellsInGroup && group.Count < PairsInGroup && (hasMore = source.MoveNext());)
                {
                    group.Add(source.Current);
                    size += source.Current.Cells + source.Current.Query.Length + source.Current.Target.Length;
                }
            }
            catch (Exception thrown)
            {
                failure = ExceptionDispatchInfo.Capture(thrown);
            }

            yield return group;
        }

        failure?.Throw();
    }

    public static Load LoadOf(List<SequencePair> group) =>
        new(group.Sum(pair => (long)pair.Query.Length + pair.Target.Length), group.Sum(pair => pair.Cells));

    private static InvalidInputException Unpaired(Entry entry, string missing) => entry.Error(
        $"{entry.Name} is sequence {entry.Index + 1}, but there is no such {missing}; --paired needs as many of each");

    /// <summary>So that a soft-masked file prints like any other. A record in upper case is never written to.</summary>
    private static Entry Plain(Entry entry, bool ignoresCase)
    {
        if (ignoresCase && entry.Letters.ContainsAnyInRange((byte)'a', (byte)'z'))
            Ascii.ToUpperInPlace(MemoryMarshal.AsMemory(entry.Record.Letters).Span, out _);
        return entry;
    }
}

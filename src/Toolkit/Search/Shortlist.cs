using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Search.Frames;

namespace BioGen.Toolkit.Search;

/// <summary>A sequence of the database, or one reading frame of it, with its place there.</summary>
internal sealed record Target(long Index, SequenceRecord Record)
{
    /// <summary>Null unless the record is translated.</summary>
    public ReadingFrame? Frame { get; init; }

    /// <summary>What is searched: the record's letters, or their translation.</summary>
    public ReadOnlyMemory<byte> Memory { get; init; } = Record.Letters;

    public ReadOnlySpan<byte> Letters => Memory.Span;
}

/// <summary>
/// A strand and a target that score well enough. Aligning them is put off until they are known to be reported.
/// </summary>
internal sealed record Candidate(Strand Strand, Target Target, double Score, Func<IEnumerable<Alignment>> Align);

/// <summary>The candidates of one query's best targets, whatever the order in which threads offer them.</summary>
internal sealed class Shortlist(int maxTargets)
{
    private readonly Lock _gate = new();
    private List<Candidate[]> _targets = [];

    /// <summary>A target that scores less is known not to be among the best.</summary>
    public double LeastScore { get; private set; } = double.NegativeInfinity;

    /// <summary>Offers a target, with all its strands that score.</summary>
    public void Add(Candidate[] target)
    {
        lock (_gate)
        {
            _targets.Add(target);
            if (_targets.Count <= 2L * maxTargets)
                return;
            _targets = Best();
            LeastScore = _targets[^1].Max(strand => strand.Score);
        }
    }

    public List<Candidate[]> Best() =>
        [.. _targets.OrderByDescending(target => target.Max(strand => strand.Score))
            .ThenBy(target => target[0].Target.Index)
            .Take(maxTargets)];
}

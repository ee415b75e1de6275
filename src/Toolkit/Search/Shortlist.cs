using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Search;

/// <summary>A sequence of the database, with its place there.</summary>
internal sealed record Target(long Index, SequenceRecord Record)
{
    public ReadOnlySpan<byte> Letters => Record.Letters.Span;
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

    /// <summary>Offers a target, with all its strands that score.</summary>
    public void Add(Candidate[] target)
    {
        lock (_gate)
        {
            _targets.Add(target);
            if (_targets.Count > 2L * maxTargets)
                _targets = Best();
        }
    }

    public List<Candidate[]> Best() =>
        [.. _targets.OrderByDescending(target => target.Max(strand => strand.Score))
            .ThenBy(target => target[0].Target.Index)
            .Take(maxTargets)];
}

using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>A shape's states and labels as users see them.</summary>
internal sealed class StateCatalogue
{
    private readonly string _model;

    /// <summary>By state; -1 for a silent one.</summary>
    private readonly int[] _labelOfState;

    public StateCatalogue(HmmShape shape)
    {
        _model = shape.Name;
        States =
            [.. shape.States.Select((state, index) => new HiddenState(index, state.Name, state.Label, state.IsSilent))];
        EmittingStates = [.. States.Where(state => !state.IsSilent)];
        var labels = EmittingStates.Select(state => state.Label).Distinct().ToList();
        Labels = labels.AsReadOnly();
        _labelOfState = [.. States.Select(state => state.IsSilent ? -1 : labels.IndexOf(state.Label))];
        LabelOfNode = [.. shape.Emitting.Select(state => _labelOfState[state])];
    }

    public IReadOnlyList<HiddenState> States { get; }

    public IReadOnlyList<HiddenState> EmittingStates { get; }

    public IReadOnlyList<string> Labels { get; }

    public int[] LabelOfNode { get; }

    /// <summary>The path's state at a position, once it is known to be one that emits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StateAt(StatePath path, int position)
    {
        var state = path[position];
        return (uint)state < _labelOfState.Length && _labelOfState[state] >= 0
            ? state
            : throw NotEmitting(state, position, nameof(path));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Segment> Cut(StatePath path)
    {
        var segments = new List<Segment>();
        for (int start = 0, end = 0; start < path.Length; start = end)
        {
            var label = _labelOfState[StateAt(path, start)];
            while (end < path.Length && _labelOfState[StateAt(path, end)] == label)
                end = path.EndOfRun(end);
            segments.Add(new Segment(start, end, Labels[label]));
        }

        return segments;
    }

    /// <summary>Checks what is known of a training sequence, and puts it in order.</summary>
    public KnownStretch[] Constraints(IReadOnlyList<Segment> known, Observations sequence)
    {
        var stretches = new List<KnownStretch>();
        var ruledOut = new Dictionary<string, int[]>();
        foreach (var (start, end, label) in known.Where(segment => segment.Length != 0)
            .OrderBy(segment => segment.Start))
        {
            var error = !Labels.Contains(label)
                ? $"has the label '{label}', but those of {_model} are {string.Join(", ", Labels)}"
                : start < 0 || end < start || end > sequence.Length
                    ? $"does not lie within its {sequence.Length} {sequence.Unit}"
                : stretches.Count > 0 && stretches[^1].End > start
                    ? $"overlaps {stretches[^1].Start}..{stretches[^1].End}"
                : null;
            if (error is not null)
                throw new ArgumentException($"The segment {start}..{end} of {sequence.Name} {error}.");

            if (!ruledOut.TryGetValue(label, out var nodes))
                ruledOut[label] = nodes =
                    [.. Enumerable.Range(0, LabelOfNode.Length).Where(node => EmittingStates[node].Label != label)];
            stretches.Add(new KnownStretch(start, end, Labels.TakeWhile(other => other != label).Count(), nodes));
        }

        return [.. stretches];
    }

    private ArgumentException NotEmitting(int state, int position, string parameter) => new(
        (uint)state < States.Count
            ? $"The path has the silent state {States[state].Name} at position {position}; give one emitting state for each letter."
            : $"The path has {state} at position {position}, which is no state of {_model}.",
        parameter);
}

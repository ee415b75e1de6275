using System.ComponentModel;
using System.Numerics;
using BioGen.Automata;

namespace BioGen.Kernels;

/// <summary>One call of an automaton: generated code sets each track, asks for a result, and disposes it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct AutomatonCall
{
    private Scratch<double> _memory;
    private ScoredPair _pair;

    /// <summary>Checks and copies a track.</summary>
    public readonly void SetTrack(int index, scoped ReadOnlySpan<double> values)
    {
        _pair.Query.SetTrack(index, values);
        _pair.Target.SetTrack(index, values);
    }

    /// <summary>The highest score of any path.</summary>
    public readonly double Score() => AutomatonWork.Score(_pair);

    /// <summary>The logarithm of the sum of e^(λ·score) over all paths.</summary>
    public readonly double LogSum(double lambda) => double.IsFinite(lambda)
        ? AutomatonWork.LogSum(_pair, lambda)
        : throw new ArgumentOutOfRangeException(nameof(lambda), lambda, "λ must be a finite number.");

    /// <summary>The path with the highest score.</summary>
    public readonly AutomatonAlignment Align()
    {
        using var path = AutomatonWork.Align(_pair, out var summary);
        return new AutomatonAlignment(
            _pair.Model, _pair.Query.Letters, _pair.Target.Letters, summary, path.Runs.ToArray());
    }

    /// <summary>The same into a caller's buffer. Returns false if that is too short.</summary>
    public readonly bool TryAlign(scoped Span<StepRun> runs, out int runCount, out AlignmentSummary summary)
    {
        using var path = AutomatonWork.Align(_pair, out summary);
        runCount = path.Runs.Length;
        return path.Runs.TryCopyTo(runs);
    }

    /// <summary>Gives the memory back.</summary>
    public void Dispose() => _memory.Dispose();

    internal static AutomatonCall Begin<TChar>(
        AutomatonModel model,
        scoped ReadOnlySpan<TChar> query,
        scoped ReadOnlySpan<TChar> target,
        AlignmentOptions options)
        where TChar : IBinaryInteger<TChar>
    {
        var queryRoom = ScoredSequence.RoomFor(model.Query, query.Length);
        var memory = ScoredPair.Reserve(queryRoom + ScoredSequence.RoomFor(model.Target, target.Length), options);
        try
        {
            var pair = new ScoredPair(
                model,
                ScoredSequence.Read(model.Query, query, memory.Span),
                ScoredSequence.Read(model.Target, target, memory.Span[(int)queryRoom..]),
                options);
            return new AutomatonCall { _memory = memory, _pair = pair };
        }
        catch
        {
            memory.Dispose();
            throw;
        }
    }

    internal readonly void SetTracks(IReadOnlyDictionary<string, double[]>? tracks)
    {
        var names = _pair.Model.Kernel.Tracks;
        for (var index = 0; index < names.Count; index++)
        {
            SetTrack(index, tracks?.GetValueOrDefault(names[index]) ?? throw new ArgumentException(
                $"{_pair.Model.Kernel.Name} needs the track '{names[index]}'.", nameof(tracks)));
        }
    }
}

using System.Numerics;

namespace BioGen.Automata;

/// <summary>One query against many targets. What depends on the query alone is worked out once.</summary>
internal static class PreparedTargets
{
    public static TargetSet Prepare(AutomatonModel model, IEnumerable<ReadOnlyMemory<byte>> targets)
    {
        ArgumentNullException.ThrowIfNull(targets);
        return new TargetSet(
            model.Target.PreparedAlphabet, [.. targets.Select((target, index) => Copy(model, target.Span, index))]);
    }

    public static TargetSet Prepare(AutomatonModel model, IEnumerable<string> targets)
    {
        var copies = TargetSet.WithoutNulls(targets).Select((target, index) => Copy<char>(model, target, index));
        return new TargetSet(model.Target.PreparedAlphabet, [.. copies]);
    }

    public static void Score<TChar>(
        AutomatonModel model,
        ReadOnlySpan<TChar> query,
        TargetSet targets,
        Span<double> scores,
        AlignmentOptions options)
        where TChar : IBinaryInteger<TChar>
    {
        ArgumentNullException.ThrowIfNull(targets);
        if (scores.Length < targets.Count)
        {
            throw new ArgumentException(
                $"There are {targets.Count} targets, but room for only {scores.Length} scores.", nameof(scores));
        }

        if (targets.Letters is not { } letters || targets.Alphabet != model.Target.PreparedAlphabet)
        {
            throw new ArgumentException(
                $"The targets were not prepared by an automaton whose targets have the alphabet {model.Kernel.TargetAlphabet}.",
                nameof(targets));
        }

        var queryRoom = ScoredSequence.RoomFor(model.Query, query.Length);
        using var memory =
            ScoredPair.Reserve(queryRoom + ScoredSequence.RoomFor(model.Target, targets.Longest), options);
        var scoredQuery = ScoredSequence.Read(model.Query, query, memory.Span);
        for (var index = 0; index < letters.Length; index++)
        {
            var target = ScoredSequence.Read<byte>(model.Target, letters[index], memory.Span[(int)queryRoom..]);
            scores[index] = AutomatonWork.Score(new ScoredPair(model, scoredQuery, target, options));
        }
    }

    private static byte[] Copy<TChar>(AutomatonModel model, ReadOnlySpan<TChar> target, int index)
        where TChar : IBinaryInteger<TChar>
    {
        var letters = new byte[target.Length];
        model.Target.Alphabet.Copy(target, letters, $"target {index}");
        return letters;
    }
}

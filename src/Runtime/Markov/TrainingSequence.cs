using BioGen.Markov;

namespace BioGen;

/// <summary>A sequence to train on, with whatever is known of its path.</summary>
public sealed class TrainingSequence
{
    private readonly string? _chars;
    private readonly ReadOnlyMemory<byte> _bytes;

    /// <summary>Takes the letters as text.</summary>
    public TrainingSequence(string letters) => _chars = letters ?? throw new ArgumentNullException(nameof(letters));

    /// <summary>Takes the letters as ASCII, without copying them.</summary>
    public TrainingSequence(ReadOnlyMemory<byte> letters) => _bytes = letters;

    /// <summary>What an error calls it; "sequence 3", counting from 0, unless set.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Stretches that only states of the given label may emit. They must not overlap; the rest is free.
    /// </summary>
    public IReadOnlyList<Segment> Known { get; init; } = [];

    internal int Length => _chars?.Length ?? _bytes.Length;

    internal static IEnumerable<TrainingSequence> Of(IEnumerable<string> sequences) =>
        sequences.Select(letters => new TrainingSequence(letters));

    internal Letters Letters(int index) =>
        _chars is null ? new(_bytes.Span, Name ?? $"sequence {index}") : new(_chars, Name ?? $"sequence {index}");
}

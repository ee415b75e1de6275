using BioGen.Checks;
using BioGen.Markov;

namespace BioGen;

/// <summary>A sequence to train on, with whatever is known of its path.</summary>
public sealed class TrainingSequence
{
    private readonly string? _chars;
    private readonly ReadOnlyMemory<byte> _bytes;
    private readonly ReadOnlyMemory<double>? _values;

    /// <summary>Takes the letters as text.</summary>
    public TrainingSequence(string letters) => _chars = letters ?? throw new ArgumentNullException(nameof(letters));

    /// <summary>Takes the letters as ASCII, without copying them.</summary>
    public TrainingSequence(ReadOnlyMemory<byte> letters) => _bytes = letters;

    /// <summary>Takes numbers position by position, without copying them. NaN is a missing value.</summary>
    public TrainingSequence(ReadOnlyMemory<double> values) => _values = values;

    /// <summary>What an error calls it; "sequence 3", counting from 0, unless set.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Stretches that only states of the given label may emit. They must not overlap; the rest is free.
    /// </summary>
    public IReadOnlyList<Segment> Known { get; init; } = [];

    internal int Length => _chars?.Length ?? _bytes.Length;

    internal ReadOnlyMemory<double> Values => _values ?? default;

    internal static IEnumerable<TrainingSequence> Of(IEnumerable<string> sequences) =>
        sequences.Select(letters => new TrainingSequence(letters));

    internal Letters Letters(MarkovShape shape, int index) =>
        _values is not null ? throw new ArgumentException(
            $"{shape.Name} emits letters, but {NameAt(index)} has numbers.")
        : _chars is null ? new(_bytes.Span, NameAt(index))
        : new(_chars, NameAt(index));

    internal Observations Observations(HmmTables model, int index) =>
        !model.IsNumeric ? new(Letters(model.Kernel.Shape, index))
        : _values is { } values ? new(values.Span, model.Kernel.Shape.Columns, NameAt(index))
        : throw new ArgumentException($"{model.Kernel.Shape.Name} emits numbers, but {NameAt(index)} has letters.");

    private string NameAt(int index) => Name ?? $"sequence {index}";
}

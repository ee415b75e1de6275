using System.ComponentModel;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Markov;
using BioGen.Parsing;

namespace BioGen;

/// <summary>An immutable shape with numbers, which can give the same shape with other numbers.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
public abstract class MarkovModel<TSelf> : IMarkovModel
    where TSelf : MarkovModel<TSelf>
{
    private readonly MarkovShape _shape;

    /// <summary>Joins a kernel with numbers that fit it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected MarkovModel(MarkovKernel kernel, double[] numbers) => (_shape, Numbers) = (kernel.Shape, numbers);

    /// <inheritdoc/>
    public string Name => _shape.Name;

    /// <inheritdoc/>
    public string Alphabet => _shape.Letters.Letters;

    /// <inheritdoc/>
    public IReadOnlyList<ProbabilityRow> Rows => field ??= [.. _shape.Rows.Select(Describe)];

    private protected double[] Numbers { get; }

    /// <summary>The row of that name.</summary>
    public ProbabilityRow Row(string name) => Describe(Find(name));

    /// <summary>The model with other probabilities in one row, checked and renormalised as declared ones are.</summary>
    /// <param name="row">The name of one of <see cref="Rows"/>.</param>
    /// <param name="probabilities">One for each of its outcomes; or the parameters of a distribution.</param>
    public TSelf With(string row, params ReadOnlySpan<double> probabilities)
    {
        double[] numbers = [.. Numbers];
        Set(Find(row), probabilities, numbers);
        return WithNumbers(numbers);
    }

    /// <summary>The model with every row drawn at random: the same for the same seed.</summary>
    /// <remarks>The parameters of a distribution are drawn near their present values.</remarks>
    public TSelf WithRandomNumbers(int seed) =>
        WithNumbers(RowSet.Randomise(Numbers, _shape.Rows, new SeededRandom(seed)));

    /// <summary>The model with the numbers that <see cref="ToJson"/> gave.</summary>
    /// <exception cref="InvalidDataException">
    /// The text is not for this shape; the message names line and cause.
    /// </exception>
    public TSelf WithJson(string json) => WithNumbers(ModelStore.Parse(json, _shape, "The JSON"));

    /// <summary>The model with the numbers that <see cref="Save"/> wrote.</summary>
    /// <exception cref="InvalidDataException">
    /// The file is not for this shape; the message names line and cause.
    /// </exception>
    public TSelf Load(string path) => WithNumbers(ModelStore.Load(path, _shape));

    /// <inheritdoc/>
    public string ToJson() => ModelStore.ToJson(_shape, Numbers);

    /// <inheritdoc/>
    public void Save(string path) => ModelStore.Save(path, ToJson());

    /// <inheritdoc/>
    public string ToDeclaration() => DeclarationWriter.Write(_shape, Numbers);

    /// <inheritdoc/>
    public string ToDot() => DotWriter.Write(_shape, Numbers);

    /// <summary>Wraps numbers that are known to fit the shape.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract TSelf WithNumbers(double[] numbers);

    private static void Set(NumberRow row, ReadOnlySpan<double> probabilities, double[] numbers)
    {
        if (probabilities.Length != row.Outcomes.Count)
        {
            throw new ArgumentException(
                $"Row {row.Name} needs {row.Outcomes.Count} {(row.Family is null ? "probabilities" : "numbers")}, for {string.Join(", ", row.Outcomes)}, but got {probabilities.Length}.",
                nameof(probabilities));
        }

        Printed[] given = [.. probabilities.ToArray().Select(Printed.Shortest)];
        if (row.FindError(given) is { } error)
            throw new ArgumentException(error.Message, nameof(probabilities));
        row.Normalise(given).CopyTo(numbers, row.Offset);
    }

    private NumberRow Find(string row) =>
        _shape.Rows.FirstOrDefault(other => other.Name == row) ?? throw RowSet.Unknown(_shape, row);

    private ProbabilityRow Describe(NumberRow row) =>
        new(row.Name, row.Outcomes, [.. Numbers.AsSpan(row.Offset, row.Outcomes.Count)]);
}

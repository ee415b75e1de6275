namespace BioGen;

/// <summary>What chains, HMMs and pair HMMs share: named rows of probabilities that can be kept.</summary>
public interface IMarkovModel
{
    /// <summary>The name of the declared class.</summary>
    string Name { get; }

    /// <summary>The letters; none in a model of numbers.</summary>
    string Alphabet { get; }

    /// <summary>
    /// All the numbers: "start", "Fair.to", "Fair.emits", and for a chain "emits.CG" after the context CG.
    /// "Exon.lasts" has the lengths of a stay, and "Loss.emits.0" the parameters for column 0.
    /// </summary>
    IReadOnlyList<ProbabilityRow> Rows { get; }

    /// <summary>The numbers as versioned JSON, to the last bit.</summary>
    string ToJson();

    /// <summary>Writes <see cref="ToJson"/> to a file, whole or not at all.</summary>
    void Save(string path);

    /// <summary>C# that declares this model with these numbers.</summary>
    string ToDeclaration();

    /// <summary>A drawing in Graphviz's DOT language.</summary>
    string ToDot();
}

/// <summary>One distribution of a model.</summary>
/// <param name="Name">What <c>With</c>, <see cref="TrainingOptions.FixedRows"/> and saved files call it.</param>
/// <param name="Outcomes">The states or letters that the shape allows; "(end)" is the end.</param>
/// <param name="Probabilities">One for each outcome.</param>
public sealed record ProbabilityRow(string Name, IReadOnlyList<string> Outcomes, IReadOnlyList<double> Probabilities);

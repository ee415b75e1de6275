using System.Collections.ObjectModel;
using System.Text.Json;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes.Eukaryotic;
using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Genes;

/// <summary>
/// Finds genes with introns on both strands, by a hidden semi-Markov model that it learns from annotated genes.
/// </summary>
/// <example>
/// <code>
/// var finder = EukaryoticGeneFinder.Train(AnnotationReader.ReadFile("annotated.gb"));
/// foreach (var contig in SequenceReader.ReadFile("genome.fa"))
///     Console.WriteLine($"{contig.Name}: {finder.Find(contig.Letters.Span).Count} genes");
/// </code>
/// </example>
public sealed class EukaryoticGeneFinder
{
    internal const int MinGenes = 20;

    private const string Format = "biogen-gene-model";
    private const int Version = 1;

    private readonly GeneHmm _model;

    private EukaryoticGeneFinder(GeneHmm model, int genes) => (_model, TrainingGenes) = (model, genes);

    /// <summary>How many genes it learnt from.</summary>
    public int TrainingGenes { get; }

    /// <summary>How many did not fit the model, by reason. Empty if the numbers were read from JSON.</summary>
    public IReadOnlyDictionary<string, int> PassedOver { get; private init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>Learns from whole genes, and from what lies between them.</summary>
    /// <exception cref="ArgumentException">Fewer than 20 genes fit the model.</exception>
    /// <exception cref="InvalidSymbolException">A letter is not a base.</exception>
    public static EukaryoticGeneFinder Train(IEnumerable<AnnotatedSequence> sequences)
    {
        var training = new GeneTraining();
        foreach (var sequence in sequences)
            training.Add(sequence);
        if (training.Genes < MinGenes)
        {
            throw new ArgumentException(
                $"Too few genes to learn from: {training.Genes}{Describe(training.PassedOver)}; "
                + $"give at least {MinGenes}, and better some hundreds.",
                nameof(sequences));
        }

        return new(training.Estimate(), training.Genes) { PassedOver = training.PassedOver };
    }

    /// <summary>The finder whose numbers <see cref="ToJson"/> gave.</summary>
    /// <exception cref="InvalidDataException">The text is something else; the message says why.</exception>
    public static EukaryoticGeneFinder FromJson(string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json.TrimStart('\ufeff'));
            var root = document.RootElement;
            JsonElement Member(string name, JsonValueKind kind) =>
                root.ValueKind == JsonValueKind.Object && root.TryGetProperty(name, out var value)
                    && value.ValueKind == kind
                    ? value
                    : throw new InvalidDataException(
                        $"\"{name}\" is missing, so this is not a gene model that BioGen saved.");
            if (!Member("format", JsonValueKind.String).ValueEquals(Format))
                throw new InvalidDataException($"The format is not \"{Format}\".");
            if (Member("version", JsonValueKind.Number).GetRawText() is var version && version != $"{Version}")
                throw new InvalidDataException(
                    $"The file is of version {version}, but this BioGen reads version {Version}.");
            if (!Member("genes", JsonValueKind.Number).TryGetInt32(out var genes))
                throw new InvalidDataException("\"genes\" is not a count.");
            return new(GeneHmm.Default.WithJson(Member("hmm", JsonValueKind.Object).GetRawText()), genes);
        }
        catch (JsonException failure)
        {
            throw new InvalidDataException(
                $"The JSON, line {failure.LineNumber + 1}: it is damaged or cut off.", failure);
        }
    }

    /// <summary>Its numbers as versioned JSON, exact to the last bit.</summary>
    public string ToJson() => FormattableString.Invariant(
        $$"""{ "format": "{{Format}}", "version": {{Version}}, "genes": {{TrainingGenes}}, "hmm": {{_model.ToJson()}}}""") + "\n";

    /// <summary>The genes of one contig, from left to right, in time linear in its length.</summary>
    /// <param name="contig">The letters. No exon lies in a run of ten or more N.</param>
    /// <param name="ignoresMask">
    /// Unless set, long runs of lower case among upper case are repeats without exons.
    /// </param>
    /// <exception cref="InvalidSymbolException">A letter is not a base.</exception>
    public IReadOnlyList<SplicedGene> Find(ReadOnlySpan<byte> contig, bool ignoresMask = false)
    {
        var search = Search(contig.ToArray(), ignoresMask);
        return search.Join(search.Windows().Select(window => search.Decode(window.Start, window.End)));
    }

    /// <inheritdoc cref="Find(ReadOnlySpan{byte}, bool)"/>
    public IReadOnlyList<SplicedGene> Find(ReadOnlySpan<char> contig, bool ignoresMask = false) =>
        Find(Nucleotides.ToBytes(contig), ignoresMask);

    /// <summary>A clause for a message; empty if nothing was passed over.</summary>
    internal static string Describe(IReadOnlyDictionary<string, int> passedOver) => passedOver.Count == 0
        ? ""
        : $" (passed over: {string.Join(", ", passedOver.Select(each => $"{each.Value} {each.Key}"))})";

    internal GeneSearch Search(ReadOnlyMemory<byte> contig, bool ignoresMask, int windowLength = 400_000) =>
        new(_model, contig, !ignoresMask) { WindowLength = windowLength };
}

using BioGen.Toolkit.Genes;

namespace BioGen.Toolkit.Formats;

/// <summary>A record with its coding sequences.</summary>
/// <param name="Record">The record.</param>
/// <param name="Genes">One for each CDS feature or transcript, in the order of the file.</param>
public sealed record AnnotatedSequence(SequenceRecord Record, IReadOnlyList<SplicedGene> Genes)
{
    /// <summary>
    /// The CDS features that are no chain of exons in this record: the stretch that each covers, labelled with why.
    /// </summary>
    public IReadOnlyList<Segment> Unusable { get; init; } = [];
}

/// <summary>
/// Reads the CDS features of GenBank, EMBL, GFF3 and GTF. A stop codon that follows a CDS is made part of it.
/// </summary>
public static class AnnotationReader
{
    /// <summary>The records of a GenBank or EMBL file.</summary>
    /// <exception cref="InvalidInputException">The file is malformed, or of another format.</exception>
    public static IReadOnlyList<AnnotatedSequence> ReadFile(string path) => Read(LineReader.OpenFile(path), path);

    /// <summary>The records of a sequence file, with the features that a GFF3 or GTF file gives them.</summary>
    /// <exception cref="InvalidInputException">A file is malformed, or the two do not belong together.</exception>
    public static IReadOnlyList<AnnotatedSequence> ReadFile(string sequencesPath, string annotationPath) =>
        Read([.. SequenceReader.ReadFile(sequencesPath)], LineReader.OpenFile(annotationPath), annotationPath);

    /// <summary>Reads GenBank or EMBL, and closes the stream.</summary>
    internal static IReadOnlyList<AnnotatedSequence> Read(Stream stream, string fileName)
    {
        // Letters and features are read in a pass each, and a pipe gives its bytes only once.
        var copy = new MemoryStream();
        using (stream)
            stream.CopyTo(copy);
        MemoryStream Again() => new(copy.GetBuffer(), 0, (int)copy.Length);

        using var sequences = new SequenceReader(Again(), fileName);
        if (sequences.Format is not (SequenceFormat.GenBank or SequenceFormat.Embl))
            throw new InvalidInputException(
                fileName, 0, "the file has no features; give GenBank or EMBL, or add GFF3 or GTF");

        using var lines = new LineReader(Again(), fileName);
        var records = new List<SequenceRecord>();
        while (sequences.Read() is { } record)
            records.Add(record);
        var firstLines = records.ConvertAll(record => record.Line);
        var features = FeatureTable.Read(lines).ToLookup(feature => ~firstLines.BinarySearch(feature.Line) - 1);
        return [.. records.Select((record, index) => Annotate(record, features[index], fileName))];
    }

    /// <summary>Reads GFF3 or GTF, and closes the stream.</summary>
    internal static IReadOnlyList<AnnotatedSequence> Read(
        IReadOnlyList<SequenceRecord> records, Stream annotation, string fileName)
    {
        using var lines = new LineReader(annotation, fileName);
        var features = GffFeatures.Read(lines).ToLookup(each => each.Sequence, each => each.Feature);
        var names = records.ToLookup(record => record.Name);
        if (features.FirstOrDefault(group => names[group.Key].Count() > 1) is { } twice)
            throw lines.Error($"more than one sequence is called {twice.Key}", twice.First().Line);

        var strays = features.Where(group => !names.Contains(group.Key)).ToList();
        if (strays.Count > 0 && strays.Count == features.Count)
        {
            var example = records.Count > 0 ? $"; they have names such as {records[0].Name}" : "";
            throw lines.Error($"no sequence is called {strays[0].Key}{example}", strays[0].First().Line);
        }

        // An annotation of a whole genome is often used with some of its chromosomes.
        return
        [
            .. records.Select(record => Annotate(record, features[record.Name], fileName)),
            .. strays.Select(group => new AnnotatedSequence(new(group.Key, ""), [])
            {
                Unusable = [.. group.Select(_ => new Segment(0, 0, "on a sequence that was not given"))],
            }),
        ];
    }

    private static AnnotatedSequence Annotate(
        SequenceRecord record, IEnumerable<CodingFeature> features, string fileName)
    {
        var (genes, unusable) = (new List<SplicedGene>(), new List<Segment>());
        foreach (var feature in features)
        {
            var (start, end) = feature.Span;
            if (end > record.Length)
            {
                throw new InvalidInputException(
                    fileName, feature.Line, $"the CDS reaches base {end}, but {record.Name} has only {record.Length}");
            }

            if (feature.FindDefect() is { } defect)
                unusable.Add(new(start, end, defect));
            else
                genes.Add(feature.ToGene(record.Letters.Span));
        }

        return new(record, genes) { Unusable = unusable };
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Genes;
using BioGen.Toolkit.Genes.Eukaryotic;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands;

internal sealed partial class GenesCommand
{
    /// <summary>A base counts as so many letters while it is decoded, which bounds the windows under way.</summary>
    private const long LettersOfMemory = 24;

    private readonly Option<bool> _eukaryote = Parameters.Flag(
        "--eukaryote", "Find genes with introns. It needs --train or --parameters.");
    private readonly Option<string?> _annotation = Parameters.File(
        "--annotation", "The genes of --train as GFF3 or GTF, unless that is GenBank or EMBL.");
    private readonly Option<string?> _parameters = Parameters.File("--parameters", "Numbers that --save wrote.");
    private readonly Option<string?> _save = Parameters.File("--save", "Also write the trained numbers, as JSON.");
    private readonly Option<bool> _ignoreMask = Parameters.Flag(
        "--ignore-mask", "Look for exons in long runs of lower case too.");

    private void FindSpliced(Job job, IEnumerable<Entry> entries)
    {
        job.Refuse(_eukaryote.Name, _frames, _code, _minLength);
        job.Require(_train, _annotation);
        if (job.Has(_train) == job.Has(_parameters))
            throw new UsageException("--eukaryote needs either --train with annotated genes, or --parameters");

        var (gff, extras) = (new SplicedGeneWriter(job.Output), new Extras(this, job));
        var saved = job.Get(_save) is { } path ? job.CreateFile(path) : null;
        var finder = job.Get(_train) is { } annotated ? TrainSpliced(job, annotated) : Load(job, job.Get(_parameters)!);
        saved?.Write(finder.ToJson());
        foreach (var (entry, genes) in Search(job, finder, entries))
        {
            foreach (var (gene, id) in genes.Zip(gff.Write(entry.Record, genes)))
            {
                var place = Place(entry, gene.Start, gene.End, gene.IsReverse);
                extras.Proteins?.Write(new SequenceRecord(id, gene.Protein(entry.Letters)) { Description = place });
                extras.Dna?.Write(new SequenceRecord(id, gene.Bases(entry.Letters)) { Description = place });
            }

            extras.Draw(entry, (plot, from, to) => GeneChart.Write(plot, entry.Name, from, to, genes));
        }

        extras.Finish();
    }

    /// <summary>The threads share the windows of a chromosome as they do small contigs.</summary>
    private IEnumerable<(Entry, IReadOnlyList<SplicedGene>)> Search(
        Job job, EukaryoticGeneFinder finder, IEnumerable<Entry> entries)
    {
        var parts =
            from entry in entries
            let search = finder.Search(entry.Record.Letters, job.Get(_ignoreMask))
            from window in search.Windows()
            select (Entry: entry, Search: search, window.Start, window.End);
        var windows = new List<DecodedWindow>();
        foreach (var ((entry, search, _, end), window) in job.Map(
            parts,
            part => new Load(LettersOfMemory * (part.End - part.Start), 1000L * (part.End - part.Start)),
            part => (part, part.Entry.Blaming(() => part.Search.Decode(part.Start, part.End)))))
        {
            windows.Add(window);
            if (entry.Done is var (before, after))
                job.Progress.Report(before + ((after - before) * end / Math.Max(1, entry.Length)));
            if (end < entry.Length)
                continue;
            yield return (entry, search.Join(windows));
            windows.Clear();
        }
    }

    private static EukaryoticGeneFinder Load(Job job, string path)
    {
        try
        {
            return EukaryoticGeneFinder.FromJson(job.ReadText(path));
        }
        catch (InvalidDataException failure)
        {
            throw InputFile.Placed(failure, path);
        }
    }

    private EukaryoticGeneFinder TrainSpliced(Job job, string path)
    {
        var name = InputFile.NameOf(path);
        var sequences = job.Get(_annotation) is { } annotation
            ? AnnotationReader.Read(
                [.. job.ReadSequences([path]).Select(entry => entry.Record)],
                job.Open(annotation),
                InputFile.NameOf(annotation))
            : AnnotationReader.Read(job.Open(path), name);
        foreach (var (index, sequence) in sequences.Index())
            new Entry(sequence.Record, name, index, null).Blaming(() => Check(sequence.Record));
        try
        {
            var finder = EukaryoticGeneFinder.Train(sequences);
            job.Note($"learnt from {finder.TrainingGenes} genes{EukaryoticGeneFinder.Describe(finder.PassedOver)}");
            return finder;
        }
        catch (ArgumentException failure)
        {
            throw new InvalidInputException(InputFile.NameOf(job.Get(_annotation) ?? path), 0, App.Describe(failure));
        }

        static int Check(SequenceRecord record)
        {
            Nucleotides.Check(record.Letters.Span);
            return record.Length;
        }
    }
}

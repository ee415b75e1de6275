using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;
using BioGen.Toolkit.Search;

namespace BioGen.Cli.Commands.Trees;

internal sealed class PresenceCommand : JobCommand
{
    private readonly Argument<string[]> _inputs = Parameters.Inputs(
        "FILE", "The genes, and then a proteome for each organism; or one table of measured values.");
    private readonly Option<double?> _eValue = Parameters.Number(
        "--evalue", "A gene is present if a hit is this good. [default: 1e-5]", double.Epsilon);
    private readonly Option<double?> _threshold = Parameters.Number(
        "--threshold", "In a table, a gene is present from this value on.");
    private readonly Option<bool> _genesInRows = Parameters.Flag(
        "--genes-in-rows", "The table has a row for each gene, not for each organism.");
    private readonly Option<int?> _differences = Parameters.Count(
        "--differences", "Group genes whose profiles differ in at most N organisms. [default: 0]");
    private readonly Option<Format?> _format = Parameters.Choice<Format>(
        "--format", "The table of 0 and 1, the organisms' tree in Newick, or groups of genes. [default: table]");
    private readonly FamilyScoring _scoring = new();

    public PresenceCommand()
        : base(
            "presence",
            "Phylogenetic profiling: which organisms have which genes.",
            "biogen presence genes.fa coli.faa subtilis.faa yeast.faa --format groups",
            "biogen presence signals.csv --threshold 2.5 --format tree") =>
        AddAll([_inputs, _eValue, _threshold, _genesInRows, _differences, _format, .. _scoring.All]);

    private enum Format
    {
        Table,
        Tree,
        Groups,
    }

    public override void Run(Job job)
    {
        var (output, paths, format) = (job.Output, job.Get(_inputs), job.Get(_format));
        if (format != Format.Groups)
            job.Refuse("a format other than groups", _differences);

        var profiles = paths is [var only] ? FromTable(job, only) : FromSearches(job, paths[0], paths[1..]);
        if (format == Format.Tree)
        {
            output.Write($"{profiles.OrganismTree()}\n");
            return;
        }

        var states = profiles.Table;
        var table = format == Format.Groups
            ? new TableWriter(output, "group", "gene")
            : new TableWriter(output, ["organism", .. states.Characters.Select(Fields.Cell)]);
        var rows = format == Format.Groups
            ? profiles.GeneGroups(job.Get(_differences) ?? 0)
                .SelectMany((group, index) => group.Select(gene => new[] { $"{index + 1}", gene }))
            : states.Taxa.Select((name, organism) =>
                states.Characters.Select((_, gene) => states[organism, gene]).Prepend(name).ToArray());
        table.WriteHeader();
        foreach (var row in rows)
            table.Write([.. row.Select(Fields.Cell)]);
    }

    private PhylogeneticProfiles FromTable(Job job, string path)
    {
        job.Refuse("a table", [_eValue, .. _scoring.All]);
        var threshold = job.Get(_threshold) ?? throw new UsageException(
            "Give proteomes after the genes, or --threshold with a table");
        var sheet = new Sheet(job.Own(new LineReader(job.Open(path), InputFile.NameOf(path))));
        return job.Get(_genesInRows)
            ? new(sheet.ColumnNames, sheet.RowNames(), (organism, gene) => sheet.NumberAt(gene, organism) >= threshold)
            : new(sheet.RowNames(), sheet.ColumnNames, (organism, gene) => sheet.NumberAt(organism, gene) >= threshold);
    }

    private PhylogeneticProfiles FromSearches(Job job, string genePath, string[] proteomePaths)
    {
        job.Refuse("proteomes", _threshold, _genesInRows);
        var alphabet = _scoring.Alphabet(job);
        List<SequenceRecord> genes = [.. job.ReadSequences([genePath], alphabet).Select(entry => entry.Record)];
        if (_scoring.CreateAligner(job, genes, genePath, AlignmentMode.Local) is not ILocalAligner aligner)
            throw new UsageException("A search needs a local aligner");

        var proteomes = Array.ConvertAll(proteomePaths, path => (
            Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.Ordinal) ? path[..^3] : path),
            new RepeatedInput(job, path, alphabet).Read().Select(entry => entry.Record)));
        var options = new SearchOptions
        {
            EValue = job.Get(_eValue) ?? 1e-5,
            Threads = job.Threads,
            CancellationToken = job.Cancellation,
        };
        return PhylogeneticProfiles.FromSearches(genes, proteomes, aligner, options);
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Motifs;

namespace BioGen.Cli.Commands.Families;

internal sealed class MotifBuildCommand : JobCommand
{
    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FILE", "Aligned sites in any format or one on each line; or motifs in any format, to convert.");
    private readonly Option<Format?> _format = Parameters.Choice<Format>(
        "--format", "Counts, a pattern that matches every site, or consensus and information. [default: jaspar]");
    private readonly Option<string?> _name = Parameters.Text(
        "--name", "NAME", "The motif's name. [default: the file's]");
    private readonly Option<int?> _maxLetters = Parameters.Count(
        "--max-letters", "The most letters that a PROSITE pattern lists for a column. [default: 3]", 1, 26);
    private readonly FamilyInput _input = new();

    public MotifBuildCommand()
        : base("build", "Count aligned sites, or derive a pattern from them.", "biogen motif build sites.fasta") =>
        AddAll([_files, _format, _name, _maxLetters, .. _input.OfMotifs]);

    private enum Format
    {
        Jaspar,
        Meme,
        Prosite,
        Iupac,
        Summary,
    }

    public static Command Group() => new("motif", "Build, scan for and draw weight matrices and patterns.")
    {
        new MotifBuildCommand(), new MotifScanCommand(), new MotifLogoCommand(),
    };

    public override void Run(Job job)
    {
        var format = job.Get(_format) ?? Format.Jaspar;
        if (format != Format.Prosite)
            job.Refuse("any format but prosite", _maxLetters);
        if (format is Format.Prosite or Format.Iupac)
        {
            job.Refuse("a pattern", _name, _input.Type);
            foreach (var path in job.Get(_files))
                Derive(job, path, format).ForEach(pattern => job.Output.Write($"{pattern}\n"));
            return;
        }

        List<MotifCounts> motifs = [.. job.Get(_files)
            .SelectMany(path => _input.ReadMotifs(job, path, job.Get(_name)))];
        if (motifs.Count > 1)
            job.Refuse("several motifs", _name);
        if (format == Format.Summary)
            Summarise(job, motifs);
        else if (format == Format.Meme)
            job.Output.Write(MotifCounts.ToMeme(motifs));
        else
            motifs.ForEach(motif => job.Output.Write(motif.ToJaspar()));
    }

    private static void Summarise(Job job, List<MotifCounts> motifs)
    {
        var table = new TableWriter(job.Output, "motif", "width", "consensus", "iupac", "information_bits", "max_bits");
        foreach (var matrix in motifs.Select(motif => StockMotifs.Create(motif)))
        {
            table.Write(
                Fields.Cell(matrix.Counts.Name), matrix.Width, matrix.Consensus, matrix.IupacConsensus,
                Fields.Number(matrix.InformationBits, 4), Fields.Number(matrix.MaxBits, 4));
        }
    }

    private List<SequencePattern> Derive(Job job, string path, Format format) =>
        _input.ReadSites(job, job.ReadText(path), path)?.ConvertAll(sites => _input.Model(job, sites, path, _ =>
            format == Format.Iupac
                ? SequencePattern.DeriveIupac(sites)
                : SequencePattern.DeriveProsite(sites, job.Get(_maxLetters) ?? 3)))
            ?? throw FamilyInput.Error(path, "a pattern needs aligned sites");
}

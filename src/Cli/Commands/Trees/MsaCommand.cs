using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.MultipleAlignment;
using BioGen.Toolkit.Phylogeny;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Trees;

internal sealed class MsaCommand : JobCommand
{
    private readonly Argument<string> _input = Parameters.Input(
        "FASTA", "Sequences or an alignment, in any format; - is standard input.");
    private readonly Option<Method?> _method = Parameters.Choice<Method>(
        "--method",
        "Along a guide tree; the optimum for a few; centre star; the best shared block; or as it is. "
            + "[default: progressive]");
    private readonly Option<string?> _tree = Parameters.File(
        "--tree", "A guide tree in Newick. The summary gives the score along it.");
    private readonly PickOption _pick = new();
    private readonly FamilyScoring _scoring = new();
    private readonly Option<Format?> _format = Parameters.Choice<Format>(
        "--format", "How to write the alignment. [default: fasta]");

    public MsaCommand()
        : base(
            "msa",
            "Align many sequences with each other.",
            "biogen msa globins.fa --format clustal",
            "biogen msa three.fa --method exact --linear 8",
            "biogen msa family.sto --method keep --format svg -o family.svg") =>
        AddAll([_input, _pick.Option, _method, _tree, .. _scoring.All, _format]);

    private enum Method
    {
        Progressive,
        Exact,
        Star,
        Local,
        Keep,
    }

    private enum Format
    {
        Fasta = MsaFormat.Fasta,
        Clustal = MsaFormat.Clustal,
        Stockholm = MsaFormat.Stockholm,
        Phylip = MsaFormat.Phylip,
        Svg,
        Summary,
    }

    public override void Run(Job job)
    {
        var (output, method, format) =
            (job.Output, job.Get(_method) ?? Method.Progressive, job.Get(_format) ?? Format.Fasta);
        if (method != Method.Progressive && format != Format.Summary)
            job.Refuse("this method, unless the format is summary", _tree);

        var fileName = InputFile.NameOf(job.Get(_input));
        var alphabet = _scoring.Alphabet(job);
        var lines = job.Own(new LineReader(job.Open(job.Get(_input)), fileName));
        var rows = _pick.One(job, job.Get(_input), MsaReader.ReadRecords(lines, alphabet), each => each.Title);
        var records = rows.Records;
        var tree = job.Get(_tree) is { } path ? TreeInput.ReadNewick(job, path) : null;
        var aligner = new Lazy<MultipleAligner>(() =>
        {
            var (matrix, gap) = _scoring.Read(job, records, job.Get(_input));
            return new MultipleAligner(matrix, gap) { Threads = job.Threads };
        });
        if (method == Method.Exact && aligner.Value.Pairwise.Gap.Kind != GapKind.Linear)
            throw new UsageException("--method exact needs a linear gap cost, such as --linear 8");

        var alignment = method switch
        {
            Method.Exact => aligner.Value.Exact(records),
            Method.Star => aligner.Value.CentreStar(records).Alignment,
            Method.Local => WithRanges(job, aligner.Value.Local(records)),
            Method.Keep => rows.ToAlignment(fileName),
            _ => aligner.Value.Progressive(records, tree),
        };
        if (format == Format.Svg)
            MsaPicture.WriteSvg(output, alignment);
        else if (format == Format.Summary)
            Summarise(new TableWriter(output, "measure", "value"), alignment, aligner.Value.Pairwise, tree);
        else
            MsaWriter.Write(output, alignment, (MsaFormat)format);
    }

    private static Msa WithRanges(Job job, (Msa Block, IReadOnlyList<int> Starts) found)
    {
        var (block, starts) = found;
        if (block.Length == 0)
            job.Warn("the sequences share no block with a positive score");
        string Range(int row) => block.Ungapped(row).Length is > 0 and var length
            ? $"/{starts[row] + 1}-{starts[row] + length}"
            : "";
        return new Msa(block.Names.Select((name, row) => name + Range(row)), block.Rows, block.Descriptions);
    }

    private static void Summarise(TableWriter table, Msa alignment, IAligner aligner, Tree? tree)
    {
        double? along = tree is null ? null : alignment.ScoreAlong(tree, aligner);
        table.Write("sequences", alignment.Count);
        table.Write("columns", alignment.Length);
        table.Write("sum of pairs", Fields.Score(alignment.SumOfPairs(aligner)));
        if (along is { } score)
            table.Write("score along the tree", Fields.Score(score));
        table.Write("mean conservation", Fields.Number(alignment.Conservation().DefaultIfEmpty().Average(), 4));
        table.Write("consensus", alignment.Consensus());
    }
}

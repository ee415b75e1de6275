using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands;

internal sealed class DotPlotCommand : JobCommand
{
    /// <summary>The default word is just long enough that random sequences share no more runs than this.</summary>
    private const double ChanceMatches = 300;

    private readonly Argument<string> _query = Parameters.Input("A", "The sequences across; - is standard input.");
    private readonly Argument<string?> _target = new("B")
    {
        Description = "The sequences upwards. [default: A again]",
        Arity = ArgumentArity.ZeroOrOne,
        DefaultValueFactory = _ => "",
    };

    private readonly Option<int?> _word = Parameters.Count(
        "--word", "Draw runs of at least N identical letters; 1 draws every identity. [default for DNA: by length]", 1);
    private readonly Option<int?> _window = Parameters.Count(
        "--window", "Draw windows of N pairs that reach the threshold. [default for protein: 10]", 1);
    private readonly Option<double?> _threshold = Parameters.Number(
        "--threshold", "A window's least score. [default: 70 % identity; with a matrix, 35 % of the mean self-score]");
    private readonly Option<bool> _oneStrand = Parameters.Flag("--one-strand", "Leave out reverse-complement matches.");
    private readonly Option<string?> _table = Parameters.File("--table", "Also list the matches, as TSV.");
    private readonly ScoringOptions _scoring = new();

    public DotPlotCommand()
        : base(
            "dotplot",
            "Draw where two sequences match, as SVG.",
            "biogen dotplot a.fa b.fa -o dots.svg",
            "biogen dotplot region.fa --window 100 --threshold 60 --table repeats.tsv -o dots.svg",
            "biogen dotplot hba.fa hbb.fa --matrix PAM250 --window 15 --threshold 20 -o dots.svg") =>
        AddAll(_query, _target, _word, _window, _threshold, _scoring.Matrix, _scoring.Type, _oneStrand, _table);

    public override void Run(Job job)
    {
        if (job.Has(_word))
            job.Refuse(_word.Name, _window, _threshold, _scoring.Matrix);

        string[] paths = [job.Get(_query), job.Get(_target) is { Length: > 0 } other ? other : job.Get(_query)];
        var inputs = paths.Distinct().Select(path => Read(job, path)).ToList();
        var samples = inputs.ConvertAll(entries => entries.First(entry => entry.Length > 0));
        var isDna = _scoring.IsDna(job, samples);
        var (query, target) = (Axis(inputs[0]), Axis(inputs[^1]));
        var (filter, title) = Filter(job, isDna, (double)query.Length * target.Length, inputs.SelectMany(each => each));

        var picture = new DotPicture(query, target);
        var table = job.Get(_table) is { } path ? job.CreateFile(path) : null;
        var (output, matches) = (job.Output, table is null ? null : new DotList());
        filter.Scan(query, target, isDna && !job.Get(_oneStrand), match =>
        {
            picture.Add(match);
            matches?.Add(match);
        });
        picture.Write(output, title, Path.GetFileName(samples[0].FileName), Path.GetFileName(samples[^1].FileName));
        if (matches is not null)
            WriteTable(table!, matches.Sorted(), query, target);
    }

    private static DotAxis Axis(List<Entry> entries) => new(entries.ConvertAll(entry => entry.Record));

    private static void WriteTable(TextWriter output, List<DotMatch> matches, DotAxis query, DotAxis target)
    {
        var table = new TableWriter(
            output, "query", "query_start", "query_end", "target", "target_start", "target_end", "length", "strand");
        table.WriteHeader();
        foreach (var (row, column, length, isReverse) in matches)
        {
            var ((across, left), (upwards, low)) = (query.Locate(row), target.Locate(column));
            table.Write(
                Fields.Cell(across.Name), left + 1, left + length, Fields.Cell(upwards.Name), low + 1, low + length,
                length, isReverse ? '-' : '+');
        }
    }

    private List<Entry> Read(Job job, string path)
    {
        var entries = job.ReadSequences([path], _scoring.Alphabet(job)).ToList();
        return entries.Exists(entry => entry.Length > 0) ? entries : throw entries[0].Error("every record is empty");
    }

    private (DotPlot Filter, string Title) Filter(Job job, bool isDna, double cells, IEnumerable<Entry> entries)
    {
        var symbols = isDna ? Symbols.Dna : Symbols.Protein;
        if (job.Has(_word) || (isDna && !job.Has(_window) && !job.Has(_threshold) && !job.Has(_scoring.Matrix)))
        {
            job.ForEachSequence(entries, entry => symbols.Encode(entry.Letters));
            var length = job.Get(_word)
                ?? Math.Max(1, (int)Math.Ceiling(Math.Log(cells / ChanceMatches, symbols.Count)));
            return (DotPlot.Words(symbols.Letters, length), $"Runs of at least {length} identical letters");
        }

        var isIdentity = isDna && !job.Has(_scoring.Matrix);
        var matrix = isIdentity ? new(Alphabets.Dna, 1, 0) : _scoring.NamedMatrix(job) ?? Matrices.Blosum62.Default;
        job.ForEachSequence(entries, entry =>
        {
            foreach (var letter in entry.Letters)
                _ = matrix[(char)letter, (char)letter];
        });

        var window = job.Get(_window) ?? (isDna ? 30 : 10);
        var perfect = window * matrix.Alphabet.Take(symbols.Count).Average(letter => matrix[letter, letter]);
        var threshold = job.Get(_threshold) ?? Math.Ceiling(perfect * (isIdentity ? 0.7 : 0.35));
        return (DotPlot.Windows(matrix, window, threshold), $"Windows of {window} that score at least {threshold}");
    }
}

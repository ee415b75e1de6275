using System.CommandLine;
using System.Globalization;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Signals;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class SampleCommand : HmmCommand
{
    private const int DefaultLength = 1000;

    private readonly Option<int?> _length = Parameters.Count(
        "--length",
        $"The positions in each sequence; for a model with an end, the most. [default: {DefaultLength}]",
        0,
        500_000_000);

    private readonly Option<int?> _count = Parameters.Count("--count", "How many sequences. [default: 1]", 1);
    private readonly Option<int?> _seed = Parameters.Count(
        "--seed", "The same seed gives the same sequences. [default: 0]");
    private readonly Option<string?> _paths = Parameters.File(
        "--paths", "Also write the labels that emitted them, as BED.");

    public SampleCommand()
        : base(
            "sample",
            "Draw random sequences from the model, as FASTA; numbers as bedGraph with a header.",
            "biogen hmm sample --model Casino.cs --length 300 --seed 7 --paths truth.bed") =>
        AddAll(_length, _count, _seed, _paths);

    protected override void Run(Job job, IMarkovModel model)
    {
        var (length, count) = (job.Get(_length) ?? DefaultLength, job.Get(_count) ?? 1);
        var bed = job.Get(_paths) is { } file ? new BedWriter(job.CreateFile(file)) : null;

        // Not seed + number, or neighbouring seeds would share all their sequences but one.
        var random = new SeededRandom(job.Get(_seed) ?? 0);
        var seeds = Enumerable.Range(0, count).Select(_ => random.Next());
        var number = 0;
        if (model is INumericHmm { Columns: var columns })
            job.Output.WriteLine(
                $"#chrom\tstart\tend{string.Concat(Enumerable.Range(0, columns).Select(column => $"\tx{column}"))}");
        foreach (var (letters, values, segments) in job.Map(
            seeds, _ => new Load(6L * length, 20L * length), seed => Draw(model, length, seed)))
        {
            var name = $"sample{++number}";
            if (model is INumericHmm numeric)
                WriteRows(job.Output, name, values, numeric.Columns);
            else
                new FastaWriter(job.Output).Write(new SequenceRecord(name, letters));
            foreach (var (start, end, label) in bed is null ? [] : segments())
                bed!.Write(name, start, end, label);
            job.Progress.Report((double)number / count);
        }
    }

    private static (string Letters, double[] Values, Func<IReadOnlyList<Segment>> Segments) Draw(
        IMarkovModel model, int length, int seed)
    {
        if (model is INumericHmm numeric)
        {
            if ((long)length * numeric.Columns > Signal.MaxValues)
                throw new UsageException($"A sample has at most {Signal.MaxValues} numbers; lower --length");
            var (values, states) = numeric.Sample(length, seed);
            return ("", values, () => numeric.Segments(states));
        }

        var (letters, path) = ((IHiddenMarkovModel)model).Sample(length, seed);
        return (letters, [], () => ((IHiddenMarkovModel)model).Segments(path));
    }

    private static void WriteRows(TextWriter output, string name, double[] values, int columns)
    {
        foreach (var (position, row) in values.Chunk(columns).Index())
        {
            var cells = row.Select(value => double.IsNaN(value) ? "NA" : value.ToString(CultureInfo.InvariantCulture));
            output.WriteLine(
                FormattableString.Invariant($"{name}\t{position}\t{position + 1}\t{string.Join('\t', cells)}"));
        }
    }
}

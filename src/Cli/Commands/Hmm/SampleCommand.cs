using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class SampleCommand : HmmCommand
{
    private const int DefaultLength = 1000;

    private readonly Option<int?> _length = Parameters.Count(
        "--length",
        $"The letters in each sequence; for a model with an end, the most. [default: {DefaultLength}]",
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
            "Draw random sequences from the model, as FASTA.",
            "biogen hmm sample --model Casino.cs --length 300 --seed 7 --paths truth.bed") =>
        AddAll(_length, _count, _seed, _paths);

    protected override void Run(Job job, IHiddenMarkovModel model)
    {
        var (length, count) = (job.Get(_length) ?? DefaultLength, job.Get(_count) ?? 1);
        var fasta = new FastaWriter(job.Output);
        var bed = job.Get(_paths) is { } file ? new BedWriter(job.CreateFile(file)) : null;

        // Not seed + number, or neighbouring seeds would share all their sequences but one.
        var random = new SeededRandom(job.Get(_seed) ?? 0);
        var seeds = Enumerable.Range(0, count).Select(_ => random.Next());
        var number = 0;
        foreach (var (letters, path) in job.Map(
            seeds, _ => new Load(6L * length, 20L * length), seed => model.Sample(length, seed)))
        {
            var name = $"sample{++number}";
            fasta.Write(new SequenceRecord(name, letters));
            foreach (var (start, end, label) in bed is null ? [] : model.Segments(path))
                bed!.Write(name, start, end, label);
            job.Progress.Report((double)number / count);
        }
    }
}

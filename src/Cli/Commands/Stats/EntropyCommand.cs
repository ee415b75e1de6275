using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Stats;

internal sealed class EntropyCommand : StatsCommand
{
    private readonly Option<int?> _length = Parameters.Count(
        "--length", "The longest words. [default: 8 bases or 3 amino acids]", 1, 12);

    public EntropyCommand()
        : base("entropy", "The entropy of words of rising length, in bits.", "biogen stats entropy genome.fa") =>
        AddAll(_length, Type);

    protected override void Run(Job job, Input input, TextWriter? plot)
    {
        var counts = input.CountWords(job, job.Get(_length) ?? (input.Alphabet == Alphabets.Dna ? 8 : 3));
        var lengths = Enumerable.Range(1, counts.MaxLength).Where(length => counts.Total(length) > 0).ToList();
        var table = new TableWriter(job.Output, "length", "words", "entropy", "per_letter", "gain", "undersampled");
        foreach (var length in lengths)
        {
            var (bits, gain) = (counts.EntropyBits(length), counts.EntropyGainBits(length));
            var isShort = counts.IsUndersampled(length) ? "yes" : "no";
            table.Write(length, counts.Total(length), Number(bits), Number(bits / length), Number(gain), isShort);
        }

        if (Enumerable.Range(1, counts.MaxLength).FirstOrDefault(counts.IsUndersampled) is > 0 and var first)
            job.Warn(
                $"{counts.Total(1):N0} letters are too few for words of {first} or more: their entropy comes out too low");
        if (plot is not null)
        {
            Charts.Lines(
                plot,
                "Word entropy",
                ("word length", "bits"),
                ("for each letter", lengths.Select(length => ((double)length, counts.EntropyBits(length) / length))),
                ("of the last letter", lengths.Select(length => ((double)length, counts.EntropyGainBits(length)))));
        }
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Stats;

internal sealed class WordsCommand : StatsCommand
{
    private const int MaxBars = 20;

    private readonly Option<int?> _length = Parameters.Count(
        "--length", "The letters in a word. [default: 4 bases or 2 amino acids]", 1, 12);
    private readonly Option<int?> _order = Parameters.Count(
        "--order", "The order of the Markov background; 0 is Bernoulli's. [default: 0]", 0, 11);
    private readonly Option<string?> _word = Parameters.Text("--word", "WORD", "Only this word.");
    private readonly Option<int?> _top = Parameters.Count("--top", "Only the N most surprising words.", 1);
    private readonly Option<bool> _bothStrands = Parameters.Flag("--both-strands", "Count the other strand too.");

    public WordsCommand()
        : base(
            "words",
            "Count words, beside what a Bernoulli or Markov background expects.",
            "biogen stats words genome.fa --length 6 --order 4 --top 20",
            "biogen stats words genome.fa --word GATC") => AddAll(_length, _order, _word, _top, _bothStrands, Type);

    protected override void Run(Job job, Input input, TextWriter? plot)
    {
        var isDna = input.Alphabet == Alphabets.Dna;
        var wanted = job.Get(_word)?.ToUpperInvariant().Replace('U', isDna ? 'T' : 'U');
        if (wanted is not null)
            job.Refuse(_word.Name, _length, _top);
        if (!isDna)
            job.Refuse("proteins", _bothStrands);
        if (wanted?.All(input.Alphabet.Contains) == false)
            throw new UsageException($"--word takes the letters {input.Alphabet}; 'biogen motif scan' finds patterns");

        var (length, order) = (wanted?.Length ?? job.Get(_length) ?? (isDna ? 4 : 2), job.Get(_order) ?? 0);
        if (order >= length)
            throw new UsageException($"--order must be less than the words' length, {length}");

        var words = input.CountWords(job, length, job.Get(_bothStrands)).Compare(length, order)
            .Where(word => wanted is null || word.Word == wanted);
        var surprising = words.OrderByDescending(word => Math.Abs(word.ZScore));
        var table = new TableWriter(
            job.Output,
            "word",
            "count",
            "expected",
            "z",
            "binomial",
            "poisson",
            "normal",
            "spacing",
            "expected_spacing");
        foreach (var word in job.Get(_top) is { } top ? surprising.Take(top) : words)
        {
            double[] numbers = [word.ZScore, word.BinomialTail, word.PoissonTail, word.NormalTail];
            table.Write([
                word.Word, word.Count, Number(word.Expected), .. numbers.Select(Small),
                Number(word.MeanSpacing), Number(word.ExpectedSpacing)]);
        }

        if (plot is not null)
        {
            var bars = surprising.Take(MaxBars).OrderByDescending(word => word.ZScore)
                .Select(word => (word.Word, word.ZScore > 0 ? "over" : "under", word.ZScore));
            Charts.Bars(plot, $"The most surprising words, against a background of order {order}", "z", bars);
        }
    }
}

using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class CompositionCommand : StatsCommand
{
    public CompositionCommand()
        : base("composition", "Count the letters of each record.", "biogen stats composition genome.fa") =>
            AddAll(Type);

    protected override void Run(Job job, Input input, TextWriter? plot)
    {
        string[] letters = [.. input.Alphabet.Select(char.ToString)];
        var isDna = input.Alphabet == Alphabets.Dna;
        var table = new TableWriter(
            job.Output, ["name", "length", .. letters, "other", "entropy", .. isDna ? ["gc"] : Array.Empty<string>()]);
        var totals = new long[letters.Length];
        foreach (var (entry, words) in job.MapSequences(input.Entries, entry => Count(entry, input.Alphabet)))
        {
            var (counts, known) = (Array.ConvertAll(letters, letter => words[letter]), words.Total(1));
            object[] gc = isDna ? [Number((double)(words["G"] + words["C"]) / known)] : [];
            table.Write(
                [
                    Fields.Cell(entry.Name), entry.Length, .. counts, entry.Length - known,
                    Number(words.EntropyBits(1)), .. gc,
                ]);
            totals = [.. totals.Zip(counts, (sum, count) => sum + count)];
        }

        if (plot is not null)
            Charts.Bars(
                plot,
                "Composition",
                "%",
                letters.Zip(totals, (name, count) => (name, "", 100.0 * count / totals.Sum())));
    }

    private static WordCounts Count(Entry entry, string alphabet)
    {
        var counts = new WordCounts(alphabet, 1);
        counts.Add(entry.Letters);
        return counts;
    }
}

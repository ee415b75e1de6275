using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

/// <summary>What the commands under <c>biogen stats</c> share: sequences in, and a table and a picture out.</summary>
internal abstract class StatsCommand : JobCommand
{
    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FILE", "Sequences in any format; - is standard input.");

    protected StatsCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => AddAll(_files, Plot);

    protected Option<string?> Plot { get; } = Parameters.File("--plot", "Also draw the result, as SVG.");

    /// <summary>For the commands that take proteins too.</summary>
    protected Option<Molecule?> Type { get; } = Parameters.Choice<Molecule>(
        "--type", "What the sequences are. [default: what the first one looks like]");

    public static Command Group() => new("stats", "Composition, words, entropy, codons and correlations, as TSV.")
    {
        new CompositionCommand(), new GcCommand(), new SkewCommand(), new IsochoresCommand(), new WordsCommand(),
        new OrfCommand(), new EntropyCommand(), new ComplexityCommand(), new CodonsCommand(), new AsymmetryCommand(),
        new CorrelationCommand(), new SpectrumCommand(),
    };

    public sealed override void Run(Job job)
    {
        var plot = job.Get(Plot) is { } path ? job.CreateFile(path) : null;
        var entries = job.Own(new Lookahead(job.ReadSequences(job.Get(_files))));
        var isProtein = Options.Contains(Type)
            && (job.Get(Type) is { } type ? type == Molecule.Protein : !Nucleotides.IsLikely(entries.Sample.Letters));
        Run(job, new Input(entries.All(), isProtein ? Alphabets.Protein : Alphabets.Dna), plot);
    }

    protected static string Number(double value) => Fields.Number(value, 6);

    /// <summary>For numbers that may be far smaller than six decimals show.</summary>
    protected static string Small(double value) => double.IsFinite(value) ? $"{value:g6}" : Number(value);

    protected abstract void Run(Job job, Input input, TextWriter? plot);

    protected sealed record Input(IEnumerable<Entry> Entries, string Alphabet)
    {
        /// <summary>Counts the words of all records together.</summary>
        public WordCounts CountWords(Job job, int length, bool onBothStrands = false)
        {
            var counts = new WordCounts(Alphabet, length);
            job.ForEachSequence(Entries, entry =>
            {
                counts.Add(entry.Letters);
                if (onBothStrands)
                    counts.Add(Nucleotides.OtherStrand(entry.Letters));
            });
            return counts.Total(1) > 0 ? counts : throw new JobException("the input has no unambiguous letter");
        }
    }
}

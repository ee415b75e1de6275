using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class PosteriorCommand : HmmCommand
{
    private readonly Option<string?> _label = Parameters.Text(
        "--label", "NAME", "The label whose probability to write. [default: the first]");
    private readonly Option<int?> _step = Parameters.Count(
        "--step", "Write the mean over this many positions at a time. [default: 1]", 1);

    public PosteriorCommand()
        : base(
            "posterior",
            "Write the probability of one label at each position, as bedGraph.",
            "biogen hmm posterior throws.txt --model Casino.cs --label Loaded") =>
        AddAll(Files, _label, _step);

    protected override void Run(Job job, IHiddenMarkovModel model)
    {
        var label = Label(job, _label, model) ?? model.Labels[0];
        var width = model.EmittingStates.Count;
        var states = Enumerable.Range(0, width).Where(state => model.EmittingStates[state].Label == label).ToArray();
        using var graph = new BedGraphWriter(job.Output, decimals: 6);
        job.Output.WriteLine($"#chrom\tstart\tend\tP({Fields.OneLine(label)})");
        job.ForEachSequence(ReadSequences(job, model).Where(entry => entry.Length > 0), entry =>
        {
            var means = new BinnedTrack(graph, entry.Name, job.Get(_step) ?? 1);
            model.Posterior(entry.Letters, (start, posterior) =>
            {
                for (var index = 0; index < posterior.Length / width; index++)
                {
                    var sum = 0.0;
                    foreach (var state in states)
                        sum += posterior[(index * width) + state];
                    means.Add(start + index, sum);
                }
            });
            means.Flush();
        });
    }
}

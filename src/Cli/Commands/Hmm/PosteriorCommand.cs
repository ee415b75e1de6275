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
        AddWithInputs(_label, _step);

    protected override void Run(Job job, IMarkovModel model)
    {
        var label = Label(job, _label, model) ?? LabelsOf(model)[0];
        var emitting = (model as INumericHmm)?.EmittingStates ?? ((IHiddenMarkovModel)model).EmittingStates;
        int[] states = [.. Enumerable.Range(0, emitting.Count).Where(state => emitting[state].Label == label)];
        using var graph = new BedGraphWriter(job.Output, decimals: 6);
        job.Output.WriteLine($"#chrom\tstart\tend\tP({Fields.OneLine(label)})");
        foreach (var input in ReadInputs(job, model).Where(input => input.Length > 0))
        {
            input.Blaming(() => Write(input, emitting.Count, states, job.Get(_step) ?? 1, graph));
            job.Progress.Report(input.Done);
        }
    }

    private static double Write(HmmInput input, int width, int[] states, int step, BedGraphWriter graph)
    {
        var (first, sum) = (0, 0.0);
        return input.Posterior((start, posterior) =>
        {
            for (int row = 0, position = start; row < posterior.Length; row += width, position++)
            {
                foreach (var state in states)
                    sum += posterior[row + state];
                if (position + 1 - first < step && position + 1 < input.Length)
                    continue;
                graph.Write(input.Name, input.StartOf(first), input.EndOf(position), sum / (position + 1 - first));
                (first, sum) = (position + 1, 0);
            }
        });
    }
}

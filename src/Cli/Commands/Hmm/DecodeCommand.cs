using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class DecodeCommand : HmmCommand
{
    private readonly Option<Method?> _method = Parameters.Choice<Method>(
        "--method", "The most probable path, or at each position the most probable label or state. [default: viterbi]");

    private readonly Option<string?> _label = Parameters.Text(
        "--label", "NAME", "Write only the segments with this label.");

    private readonly Option<string?> _plot = Parameters.File(
        "--plot", "Also draw the numbers of one sequence with their segments, as SVG.");

    private readonly Option<string?> _region = Region.Option();

    public DecodeCommand()
        : base(
            "decode",
            "Cut sequences into labelled segments, as BED.",
            "biogen hmm decode throws.txt --model Casino.cs",
            "biogen hmm decode depth.bedgraph --model CopyNumber.cs --plot depth.svg") =>
            AddWithInputs(_method, _label, _plot, _region);

    private enum Method
    {
        Viterbi = Decoding.Viterbi,
        Posterior = Decoding.PosteriorByLabel,
        PosteriorState = Decoding.PosteriorByState,
    }

    protected override void Run(Job job, IMarkovModel model)
    {
        var (method, wanted) = ((Decoding)(job.Get(_method) ?? Method.Viterbi), Label(job, _label, model));
        job.Require(_plot, _region);
        if (model is not INumericHmm)
            job.Refuse("a model of letters", _plot);

        var (bed, plot) = (new BedWriter(job.Output), job.Get(_plot) is { } path ? job.CreateFile(path) : null);
        foreach (var (input, segments) in Map(
            job, ReadInputs(job, model), input => input.Length == 0 ? [] : input.Decode(method)))
        {
            foreach (var (start, end, label) in segments.Where(segment => wanted is null || segment.Label == wanted))
                bed.Write(input.Name, input.StartOf(start), input.EndOf(end - 1), label);
            if (plot is null || Region.Within(input.Name, job.Get(_region)) is not var (from, to))
                continue;

            (from, to) = (Math.Max(from, input.StartOf(0)), Math.Min(to, input.EndOf(input.Length - 1)));
            if (from >= to)
                continue;
            SignalChart.Write(plot, ((SignalInput)input).Signal, from, to, LabelsOf(model), segments);
            plot = null;
        }

        if (plot is not null)
            throw Region.NoneFits(job.Get(_region));
    }
}

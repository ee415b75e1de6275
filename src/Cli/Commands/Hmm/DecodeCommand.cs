using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class DecodeCommand : HmmCommand
{
    private readonly Option<Method?> _method = Parameters.Choice<Method>(
        "--method", "The most probable path, or at each position the most probable label or state. [default: viterbi]");

    private readonly Option<string?> _label = Parameters.Text(
        "--label", "NAME", "Write only the segments with this label.");

    public DecodeCommand()
        : base(
            "decode",
            "Cut sequences into labelled segments, as BED.",
            "biogen hmm decode throws.txt --model Casino.cs") =>
            AddAll(Files, _method, _label);

    private enum Method
    {
        Viterbi = Decoding.Viterbi,
        Posterior = Decoding.PosteriorByLabel,
        PosteriorState = Decoding.PosteriorByState,
    }

    protected override void Run(Job job, IHiddenMarkovModel model)
    {
        var (method, wanted) = ((Decoding)(job.Get(_method) ?? Method.Viterbi), Label(job, _label, model));
        var bed = new BedWriter(job.Output);
        foreach (var (entry, segments) in job.MapSequences(
            ReadSequences(job, model), entry => entry.Length == 0 ? [] : model.Decode(entry.Letters, method)))
        {
            foreach (var (start, end, label) in segments.Where(segment => wanted is null || segment.Label == wanted))
                bed.Write(entry.Name, start, end, label);
        }
    }
}

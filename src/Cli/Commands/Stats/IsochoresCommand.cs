using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Plots;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

internal sealed class IsochoresCommand : TrackCommand
{
    private readonly Option<int?> _minLength = Parameters.Count(
        "--min-length", $"No cut leaves a shorter part. [default: {Isochores.UsualMinLength}]");
    private readonly Option<int?> _window = Parameters.Count(
        "--window",
        $"The bases in an observation, and the precision of a cut. [default: {Isochores.UsualWindow}]",
        100);

    public IsochoresCommand()
        : base("isochores", "Cut DNA into stretches of even GC content.", "biogen stats isochores chr21.fa.gz") =>
        AddAll(_minLength, _window);

    protected override string[] Columns => ["gc", "family"];

    protected override Track[] Tracks(int start, int end) => [new("GC of the isochore", start, end)];

    protected override IEnumerable<Row> Rows(Job job, Entry entry, string alphabet) => Isochores
        .Find(entry.Letters, job.Get(_minLength) ?? Isochores.UsualMinLength, job.Get(_window) ?? Isochores.UsualWindow)
        .Select(isochore => new Row(isochore.Start, isochore.End, [isochore.GcContent], isochore.Family));
}

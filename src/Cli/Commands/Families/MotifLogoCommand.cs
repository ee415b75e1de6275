using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Plots;

namespace BioGen.Cli.Commands.Families;

internal sealed class MotifLogoCommand : JobCommand
{
    private readonly Argument<string?> _file = new("MOTIFS")
    {
        Description = "JASPAR, MEME, a table, or aligned sites.",
        DefaultValueFactory = _ => null,
    };

    private readonly MotifOptions _motifs = new();

    public MotifLogoCommand()
        : base("logo", "Draw motifs as sequence logos in SVG.", "biogen motif logo box.jaspar -o box.svg") =>
        AddAll([_file, .. _motifs.All]);

    public override void Run(Job job)
    {
        var path = job.Get(_file);
        if (path is not null && _motifs.IsDeclared(job))
            throw new UsageException("Give a file of motifs or --model, not both");
        SequenceLogo.Write(job.Output, _motifs.Load(job, path));
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Profiles;

namespace BioGen.Cli.Commands.Families;

internal sealed class ProfileBuildCommand : JobCommand
{
    private readonly Argument<string[]> _files = Parameters.Inputs(
        "ALIGNMENT", "Aligned FASTA, Stockholm, Clustal or PHYLIP; each file gives a profile. - is standard input.");
    private readonly Option<string?> _name = Parameters.Text(
        "--name", "NAME", "The profile's name. [default: the alignment's, or the file's]");
    private readonly FamilyInput _input = new();

    public ProfileBuildCommand()
        : base("build", "Estimate a profile HMM, as HMMER3 text.", "biogen profile build globins.sto -o globins.hmm") =>
        AddAll(_files, _name, _input.Type);

    public static Command Group() => new("profile", "Build profile HMMs, and search with them.")
    {
        new ProfileBuildCommand(), new ProfileSearchCommand(),
    };

    public override void Run(Job job)
    {
        if (job.Get(_files).Length > 1)
            job.Refuse("several alignments", _name);
        foreach (var path in job.Get(_files))
        {
            var alignment = FamilyInput.ReadAlignment(job.ReadText(path), path) ?? throw new InvalidInputException(
                InputFile.NameOf(path), 0, "this is not aligned FASTA, Stockholm, Clustal or PHYLIP");
            var parameters = _input.Model(
                job, alignment, path, letters => ProfileParameters.FromAlignment(letters, alignment.Rows));
            job.Output.Write(
                StockProfiles.Create(parameters with { Name = job.Get(_name) ?? alignment.Title }).ToHmmer());
        }
    }
}

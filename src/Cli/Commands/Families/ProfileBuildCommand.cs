using System.CommandLine;
using System.Globalization;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Profiles;

namespace BioGen.Cli.Commands.Families;

internal sealed class ProfileBuildCommand : JobCommand
{
    private readonly Argument<string[]> _files = Parameters.Inputs(
        "ALIGNMENT", "Alignments in any format; each gives a profile. - is standard input.");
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
        var alignments = job.Get(_files)
            .SelectMany(path => FamilyInput.ReadAlignments(job, path), (path, alignment) => (path, alignment))
            .ToList();
        if (alignments.Count > 1)
            job.Refuse("several alignments", _name);
        foreach (var (path, alignment) in alignments)
        {
            var parameters = _input.Model(
                job, alignment, path, letters => ProfileParameters.FromAlignment(letters, alignment.Rows));
            job.Output.Write(StockProfiles.Create(parameters with
            {
                Name = job.Get(_name) ?? alignment.Title,
                Accession = alignment.Annotations.GetValueOrDefault("AC").Text ?? "",
                Description = alignment.Annotations.GetValueOrDefault("DE").Text ?? "",
                GatheringBits = alignment.Annotations.TryGetValue("GA", out var line) ? Cutoffs(line, path) : null,
            }).ToHmmer());
        }
    }

    /// <summary>Pfam gives one for sequences and one for domains, and Rfam and Dfam one for both.</summary>
    private static (double, double) Cutoffs(TextLine line, string path)
    {
        double[] bits = [.. line.Text.Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries).Select(word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                ? value
                : double.NaN)];
        return bits.Length is 1 or 2 && bits.All(value => Math.Abs(value) < 1e9)
            ? (bits[0], bits[^1])
            : throw new InvalidInputException(
                InputFile.NameOf(path), line.Number, $"#=GF GA needs one or two scores in bits, not '{line.Text}'");
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.UserModels;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Profiles;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands.Families;

internal sealed class ProfileSearchCommand : JobCommand
{
    private readonly Argument<string[]> _files = Parameters.Inputs(
        "FILE", "The profiles as HMMER3 text, unless --model gives one; then the database. - is standard input.");
    private readonly Option<double?> _eValue = Parameters.Number("--evalue", "The highest E-value. [default: 10]", 0);
    private readonly Option<bool> _gathering = Parameters.Flag(
        "--gathering", "Use each profile's curated cut-offs (GA), in place of --evalue.");
    private readonly Option<ProfileMode?> _mode = Parameters.Choice<ProfileMode>(
        "--mode", "Whether a domain may cover a part of the profile, or all. [default: local]");
    private readonly Option<ProfileHitFormat?> _format = Parameters.Choice<ProfileHitFormat>(
        "--format", "A row for each hit with its best domain, a row for each domain, or alignments. [default: hits]");
    private readonly Option<bool> _noFilter = Parameters.Flag("--no-filter", "Score every sequence in full.");
    private readonly Option<int?> _size = Parameters.Count(
        "--database-size", "The number of sequences that E-values are for. [default: those searched]", 1);
    private readonly ModelOptions<IProfileHmm> _model = new("profile HMM");

    public ProfileSearchCommand()
        : base("search", "Find the members of families.", "biogen profile search globins.hmm proteins.fasta") =>
        AddAll(_files, _eValue, _gathering, _mode, _format, _noFilter, _size, _model.Source, _model.Class);

    public override void Run(Job job)
    {
        var files = job.Get(_files);
        if (files.Length != (job.Has(_model.Source) ? 1 : 2))
            throw new UsageException("Name the profiles and then one database; with --model, only the database");
        if (job.Has(_model.Source))
            job.Refuse(_model.Source.Name, _mode);
        if (job.Has(_gathering))
            job.Refuse(_gathering.Name, _eValue);

        var profiles = _model.Load(job) is { } declared
            ? [declared]
            : ProfileReader.Read(job.Open(files[0]), InputFile.NameOf(files[0]))
                .Select(parameters => StockProfiles.Create(parameters, job.Get(_mode) ?? ProfileMode.Local));
        var writer = new ProfileHitWriter(job.Output, job.Get(_format) ?? ProfileHitFormat.Hits);
        RepeatedInput? database = null;
        foreach (var profile in profiles)
            writer.Write(profile, Search(job, profile, database ??= Open(job, files[^1], profile)));
    }

    private static RepeatedInput Open(Job job, string path, IProfileHmm profile)
    {
        var database = new RepeatedInput(job, path, profile.Alphabet);
        var sample = database.Sample;
        if (profile.Alphabet.Length == Alphabets.Protein.Length && sample.Length > 50
            && Nucleotides.IsLikely(sample.Letters))
            job.Warn($"{sample.Name} looks like DNA, but {profile.Parameters.Name} is a profile of proteins");
        return database;
    }

    private IReadOnlyList<ProfileHit> Search(Job job, IProfileHmm profile, RepeatedInput database)
    {
        var search = new ProfileSearch(profile)
        {
            MaxEValue = job.Get(_eValue) ?? 10,
            MinBits = !job.Get(_gathering) ? null
                : profile.Parameters.GatheringBits
                    ?? throw new JobException($"{profile.Parameters.Name} has no line GA"),
            Filters = !job.Get(_noFilter),
            DatabaseSize = job.Get(_size),
        };
        var count = 0L;
        var windows = database.Read().SelectMany(entry =>
        {
            job.Progress.Report(entry.Done?.Before);
            return search.Windows(entry.Record).Select(window => new Work(entry, window, count++));
        });
        return search.Rank(job.Map(
            windows,
            work => new Load(work.Window.Length, (long)work.Window.Length * profile.Length / 16),
            work => work.Entry.Blaming(() => search.Scan(work.Window, work.Index))));
    }

    private sealed record Work(Entry Entry, Window Window, long Index);
}

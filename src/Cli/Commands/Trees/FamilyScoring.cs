using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Cli.UserModels;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Cli.Commands.Trees;

/// <summary>The scores for all pairs of one file: from the user's own declaration, or from the options.</summary>
internal sealed class FamilyScoring
{
    private readonly ScoringOptions _scoring = new();
    private readonly ModelOptions<IAligner> _model = new("aligner");
    private IAligner? _declared;

    public Option[] All => [.. _scoring.All, _model.Source, _model.Class];

    /// <summary>The letters that the sequence reader must keep. Call it first.</summary>
    public string Alphabet(Job job)
    {
        if (job.Has(_model.Source))
            job.Refuse("--model, whose declaration settles it", _scoring.All);
        _declared = _model.Load(job);
        return (_declared?.Matrix.Alphabet ?? _scoring.Alphabet(job)).Replace("*", "", StringComparison.Ordinal);
    }

    /// <summary>Checks every letter of the records.</summary>
    public (SubstitutionMatrix Matrix, GapModel Gap) Read(Job job, List<SequenceRecord> records, string path)
    {
        var entries = records.ConvertAll(record => new Entry(
            new SequenceRecord(record.Name, PairScores.Ungapped(record, null)) { Line = record.Line },
            InputFile.NameOf(path),
            0,
            null));
        var (matrix, gap) = _declared is null
            ? _scoring.Read(job, entries.FindAll(entry => entry.Length > 0))
            : (_declared.Matrix, _declared.Gap);
        entries.ForEach(entry => entry.Blaming(() => PairScores.Ungapped(entry.Record, matrix)));
        return (matrix, gap);
    }

    /// <summary>A declared aligner keeps its own mode.</summary>
    public IAligner CreateAligner(Job job, List<SequenceRecord> records, string path, AlignmentMode mode)
    {
        var (matrix, gap) = Read(job, records, path);
        return _declared ?? Aligners.Create(mode, matrix, gap);
    }
}

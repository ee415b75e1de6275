using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Pairwise;

/// <summary>Aligns one query with one target under a user's automaton.</summary>
internal sealed class AutomatonSearch
{
    private readonly AlignmentOptions _options;
    private readonly Dictionary<string, (string FileName, Dictionary<string, double[]> ByRecord)> _tracks = [];

    /// <param name="job">The job.</param>
    /// <param name="automaton">The model.</param>
    /// <param name="options">The limits on each pair.</param>
    /// <param name="tracks">Each as NAME=FILE.</param>
    public AutomatonSearch(Job job, IAlignmentAutomaton automaton, AlignmentOptions options, IEnumerable<string> tracks)
    {
        (Automaton, _options) = (automaton, options);
        foreach (var given in tracks)
        {
            if (given.Split('=', 2) is not [var name, [_, ..] path])
                throw new UsageException($"--track takes NAME=FILE, not '{given}'");
            if (automaton.Tracks.All(track => track.Name != name) || _tracks.ContainsKey(name))
                throw new UsageException(
                    $"The automaton has no {(_tracks.ContainsKey(name) ? "second " : "")}track '{name}'");
            _tracks[name] =
                (InputFile.NameOf(path), LetterTrackReader.Read(job.ReadText(path), InputFile.NameOf(path)));
        }

        if (automaton.Tracks.FirstOrDefault(track => !_tracks.ContainsKey(track.Name)).Name is { } missing)
            throw new UsageException($"The automaton needs a number for each letter; give --track {missing}=FILE");
    }

    public IAlignmentAutomaton Automaton { get; }

    public bool BothStrands { get; init; }

    /// <summary>Of equal strands, the forward one.</summary>
    public (AutomatonAlignment Path, bool IsReverse) Run(Entry query, Entry target) =>
        PairErrors.Blaming(query, target, () =>
    {
        var forward = Align(query, target, isReverse: false);
        return BothStrands && Align(query, target, isReverse: true) is var reverse && reverse.Score > forward.Score
            ? (reverse, true)
            : (forward, false);
    });

    private AutomatonAlignment Align(Entry query, Entry target, bool isReverse)
    {
        var tracks = Automaton.Tracks.ToDictionary(
            track => track.Name,
            track => track.IsOfQuery && isReverse
                ? [.. Enumerable.Reverse(NumbersOf(track.Name, query))]
                : NumbersOf(track.Name, track.IsOfQuery ? query : target));
        var letters = isReverse ? Nucleotides.ReverseComplement(query.Record.ToString()) : query.Record.ToString();
        return Automaton.Align(letters, target.Record.ToString(), _options, tracks);
    }

    private double[] NumbersOf(string track, Entry entry)
    {
        var (fileName, byRecord) = _tracks[track];
        return byRecord.GetValueOrDefault(entry.Name) ?? byRecord.GetValueOrDefault(LetterTrackReader.Unnamed)
            ?? throw new InvalidInputException(fileName, 0, $"the track '{track}' has no numbers for {entry.Name}");
    }
}

using System.Globalization;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Syntax;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Generator.Validation.Automata;

/// <summary>A track of the query or of the target.</summary>
internal sealed record Track(string Name, bool IsOfQuery);

/// <summary>Checks the names of tracks, which become parameters of the generated methods.</summary>
internal static class TrackValidator
{
    private static readonly string[] Parameters =
        ["query", "target", "options", "lambda", "runs", "runCount", "summary"];

    /// <summary>The tracks with usable names, in the order of first mention.</summary>
    public static IReadOnlyList<Track> TracksOf(AutomatonDeclaration automaton) =>
    [
        .. Mentions(automaton)
            .Where(mention => FindError(mention.Name.Value) is null)
            .GroupBy(mention => mention.Name.Value, (name, mentions) => new Track(name, mentions.First().IsOfQuery)),
    ];

    public static bool Validate(AutomatonDeclaration automaton, Findings findings)
    {
        var tracks = TracksOf(automaton);
        var isRight = true;
        foreach (var (name, isOfQuery) in Mentions(automaton))
        {
            var error = FindError(name.Value) ?? (tracks.Contains(new Track(name.Value, !isOfQuery))
                ? $"'{name.Value}' is already a track of the {(isOfQuery ? "target" : "query")}"
                : null);
            if (error is null)
                continue;

            var words = string.Concat(name.Value.Where(char.IsLetterOrDigit));
            var other = (isOfQuery ? "query" : "target")
                + (words is "" or "query" or "target" ? "Track" : char.ToUpperInvariant(words[0]) + words.Substring(1));
            var rename = new Fix(
                $"Call it '{other}'",
                [new Replacement(name.Place, $"{name.Place.Argument} = {Code.Text(other)}")])
            {
                Kind = "Rename the track",
            };
            findings.Report(AutomatonRules.BadTrack, name.Place, $"{error}; give the track another name", rename);
            isRight = false;
        }

        return isRight;
    }

    /// <summary>Within a step, they stand as they do in the source.</summary>
    private static IEnumerable<(Given<string> Name, bool IsOfQuery)> Mentions(AutomatonDeclaration automaton) =>
        from step in automaton.Steps
        from side in step.NamesTargetTrackFirst ? new[] { step.Target, step.Query } : [step.Query, step.Target]
        where side.Track is not null
        select (side.Track!, ReferenceEquals(side, step.Query));

    /// <summary>C# ignores formatting characters in a name, so two such tracks could be one parameter.</summary>
    private static string? FindError(string name) =>
        !SyntaxFacts.IsValidIdentifier(name)
            || name.Any(letter => char.GetUnicodeCategory(letter) == UnicodeCategory.Format)
            ? $"A track becomes a parameter, and {Code.Text(name)} is not a name in C#"
        : Parameters.Contains(name) ? $"The generated methods already have a parameter '{name}'"
        : null;
}

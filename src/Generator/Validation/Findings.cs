using BioGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation;

/// <summary>Collects the problems of one declaration, and holds the files that it names.</summary>
internal sealed class Findings(EquatableArray<FoundFile> files)
{
    private readonly List<Problem> _problems = [];

    public IReadOnlyList<Problem> Problems => _problems;

    public bool HasErrors => FirstError is not null;

    public Problem? FirstError => _problems.Find(problem => problem.Rule.DefaultSeverity == DiagnosticSeverity.Error);

    public void Report(DiagnosticDescriptor rule, Place place, string message, params Fix[] fixes) =>
        _problems.Add(new Problem(rule, place, message, fixes));

    /// <summary>
    /// For checking a declaration that this one builds on, whose problems are reported where it stands.
    /// </summary>
    public Findings Aside() => new(files);

    /// <summary>The file's text, or null after reporting why there is none.</summary>
    public Given<string>? ReadFile(FileReference reference)
    {
        var file = files.First(found => found.Reference == reference);
        if (file.Text is not null)
            return new Given<string>(file.Text, new Place { File = file.Paths[0] });

        var name = reference.Name.Value;
        Report(DeclarationRules.MissingFile, reference.Name.Place, file.Paths.Count switch
        {
            0 => $"'{name}' is not listed in the project; add <AdditionalFiles Include=\"{name}\" />",
            1 => $"'{file.Paths[0]}' does not exist or cannot be read",
            _ => $"'{name}' could be {string.Join(" or ", file.Paths.Select(path => $"'{path}'"))}; give more of its path",
        });
        return null;
    }
}

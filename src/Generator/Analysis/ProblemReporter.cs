using BioGen.Generator.Declarations;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BioGen.Generator.Analysis;

/// <summary>Turns the problems of one class into diagnostics that carry their fixes as plain text edits.</summary>
internal sealed class ProblemReporter(
    INamedTypeSymbol type, Compilation compilation, IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
{
    private readonly PlaceFinder _places = new(type, compilation, files, cancellation);

    /// <summary>Null where the user has switched the rule off.</summary>
    public Diagnostic? ToDiagnostic(Problem problem)
    {
        var location = _places.Locate(problem.Place);
        var severity = location.IsInSource ? problem.Rule.DefaultSeverity : SeverityAtClass(problem.Rule);
        if (severity is null)
            return null;

        var fixes = TextFix.ToProperties(problem.Fixes.Select(ToTextFix).OfType<TextFix>());
        return Diagnostic.Create(problem.Rule, location, severity.Value, null, fixes, problem.Message);
    }

    /// <summary>
    /// No <c>#pragma</c> or <c>.editorconfig</c> section reaches a data file, so it follows its class.
    /// </summary>
    private DiagnosticSeverity? SeverityAtClass(DiagnosticDescriptor rule)
    {
        var probe = Diagnostic.Create(rule, _places.Locate(Place.Class), "");
        return CompilationWithAnalyzers.GetEffectiveDiagnostics([probe], compilation)
            .FirstOrDefault(effective => !effective.IsSuppressed)?.Severity;
    }

    /// <summary>Null if part of the fix falls on text that cannot be edited, such as a computed constant.</summary>
    private TextFix? ToTextFix(Fix fix)
    {
        var edits = fix.Replacements.Select(_places.Edit).ToList();
        if (fix.AddsPartial)
            edits.AddRange(ClassEdits.AddPartial(type, cancellation));
        if (fix.NewMember is { } member && _places.DeclaringPart(type) is { } part)
            edits.Add(ClassEdits.AddMember(part, member, cancellation));
        return edits.Count == 0 || edits.Contains(null) ? null : new TextFix(fix.Title, fix.Kind, edits!);
    }
}

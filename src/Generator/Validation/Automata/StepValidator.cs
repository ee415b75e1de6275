using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Declarations.Automata;
using BioGen.Generator.Validation.Alignment;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Generator.Validation.Automata;

/// <summary>Checks each step of an automaton on its own.</summary>
internal sealed class StepValidator(
    AutomatonDeclaration automaton, LetterSet query, LetterSet target, Findings findings)
{
    private const string Span = "System.ReadOnlySpan<char>";

    private readonly Dictionary<MatrixDeclaration, MatrixModel?> _matrices = [];

    /// <summary>Null if it has an error.</summary>
    public Step? Validate(StepDeclaration step, int number, int from)
    {
        var matrix = step.Matrix is null ? null : ReadMatrix(step.Matrix);
        var hasFitCounts = HasFitCounts(step.Query, "query") & HasFitCounts(step.Target, "target");
        var isRight = LeadsToState(step.Next) & HasFitScore(step.Score) & IsLabel(step.Label)
            & (hasFitCounts && HasFitMethod(step)) & (step.Matrix is null || matrix is not null);
        return isRight ? new Step(number, from, (int)step.Next.Value!, step, matrix) : null;
    }

    public bool IsLabel(Given<string>? label) =>
        label is null || !(string.IsNullOrWhiteSpace(label.Value) || label.Value.Any(char.IsControl))
        || Report(MarkovRules.BadLabel, label.Place, "A label must be a line of text that is not blank and has no tab");

    private static double WordCount(LetterSet letters, SideDeclaration side) =>
        Math.Pow(letters.Count + 1, side.Window);

    private bool LeadsToState(Given<decimal?> next) => (next.Value >= 0 && next.Value < automaton.States.Count)
        || Report(
            MarkovRules.UnknownTarget, next.Place, $"A step must lead to a member of {automaton.Type.Name}.State");

    private bool HasFitCounts(SideDeclaration side, string sequence)
    {
        var isRight = side.Letters.Value is >= 0 and <= AutomatonLimits.MaxLetters || Report(
            DeclarationRules.PastLimit,
            side.Letters.Place,
            $"A step takes 0 to {AutomatonLimits.MaxLetters} letters of the {sequence}; for more, go through further states");
        foreach (var widening in new[] { side.Before, side.After }.Where(widening => widening?.Value < 0))
            isRight = Report(
                DeclarationRules.BadArguments,
                widening!.Place,
                $"{widening.Place.Argument} counts letters, so it cannot be negative");
        return isRight;
    }

    private bool HasFitScore(Given<double>? score) => score is null
        || (AutomatonLimits.FindConstantError("Score", score.Value) is { } error
            ? Report(DeclarationRules.PastLimit, score.Place, error)
            : HasFitDecimals("Score", score.Value, score.Place));

    private bool HasFitDecimals(string name, double score, Place place) =>
        automaton.Decimals is not null || AutomatonLimits.DecimalsOf(score) <= AutomatonLimits.MaxDecimals || Report(
            DeclarationRules.PastLimit,
            place,
            $"{name} has more than {AutomatonLimits.MaxDecimals} decimals; round it, or let [AlignmentAutomaton(…, Decimals = 3)] do so");

    private MatrixModel? ReadMatrix(TypeArgument<MatrixDeclaration> argument)
    {
        if (argument.Declaration is not { } declared)
        {
            Report(
                DeclarationRules.WrongTypeArgument,
                argument.Place,
                $"{argument.Name} is not a matrix; Step<…> takes a class with [SubstitutionMatrix]");
            return null;
        }

        if (!_matrices.TryGetValue(declared, out var matrix))
        {
            var aside = findings.Aside();
            matrix = MatrixValidator.Validate(declared, aside);
            matrix = _matrices[declared] = aside.HasErrors || !AlignerValidator.IsGenerated(declared) ? null : matrix;
        }

        if (matrix is null)
            return null;

        var error = AutomatonLimits.FindMatrixError(matrix.Letters, declared.IsDistance, query, "query")
            ?? AutomatonLimits.FindMatrixError(matrix.Letters, declared.IsDistance, target, "target");
        var isRight = error is null
            ? matrix.Scores.Append(declared.Ambiguous?.Value ?? 0)
                .All(score => HasFitDecimals($"A score of {argument.Name}", score, argument.Place))
            : Report(
                declared.IsDistance ? DeclarationRules.WrongTypeArgument : DeclarationRules.AlphabetMismatch,
                argument.Place,
                $"{argument.Name} {error}");
        return isRight ? matrix : null;
    }

    private bool HasFitMethod(StepDeclaration step)
    {
        if (step.By is { Value.Fitting: not 1 } unfit)
            return ReportMethod(step, unfit);

        var method = step.By?.Value;
        WarnOfIdleWidening(step.Query, "query", method?.SeesQuery);
        WarnOfIdleWidening(step.Target, "target", method?.SeesTarget);
        if (method is null)
            return true;

        var (seen, sequence) = method.SeesQuery ? (step.Query, "query") : (step.Target, "target");
        if (method.SeesQuery != method.SeesTarget)
        {
            return seen.Window <= AutomatonLimits.MaxWindow || Report(
                AutomatonRules.WideWindow,
                step.By!.Place,
                $"{method.Name} would see {seen.Window} letters of the {sequence}; the limit is {AutomatonLimits.MaxWindow}. Pass a track for a wider context");
        }

        var combinations = WordCount(query, step.Query) * WordCount(target, step.Target);
        return combinations <= AutomatonLimits.MaxCombinations || Report(
            AutomatonRules.WideWindow,
            step.By!.Place,
            $"{method.Name} would see {step.Query.Window} letters of the query and {step.Target.Window} of the target, so its table would have "
                + $"{ScoreLimits.Show(combinations)} entries; the limit is {AutomatonLimits.MaxCombinations}. Let it see fewer letters, or one sequence only");
    }

    private bool ReportMethod(StepDeclaration step, Given<MethodDeclaration> by)
    {
        var (name, members, fitting, _, _) = by.Value;
        var (hasQuery, hasTarget) = (step.Query.Window > 0, step.Target.Window > 0);
        var parameters = hasQuery && hasTarget
            ? $"{Span} query, {Span} target"
            : hasQuery ? $"{Span} query" : $"{Span} target";
        var canAdd = members == 0 && SyntaxFacts.IsValidIdentifier(name);
        var message = fitting > 1 ? $"{name} has {fitting} overloads that a step could use; give each its own name"
            : members == 0
                ? $"{automaton.Type.Name} has no method '{name}'; By names a static method of the automaton's own class"
            : $"{name} must be 'static double {name}(ReadOnlySpan<char> query, ReadOnlySpan<char> target)', or have just one of those parameters";
        var member = $"private static double {Syntax.Code.Identifier(name)}({parameters}) => throw new System.NotImplementedException();";
        return Report(
            AutomatonRules.BadMethod,
            by.Place,
            message,
            canAdd ? [new Fix($"Add {name}", []) { Kind = "Add the method", NewMember = member }] : []);
    }

    private void WarnOfIdleWidening(SideDeclaration side, string sequence, bool? isSeen)
    {
        foreach (var place in new[] { side.Before, side.After }.Where(widening => isSeen != true && widening?.Value > 0)
            .Select(widening => widening!.Place))
        {
            Report(
                AutomatonRules.IdleWidening,
                place,
                $"{place.Argument} does nothing, because the step has no By method with the parameter '{sequence}'",
                new Fix($"Remove {place.Argument}", [new Replacement(place, "")]) { Kind = "Remove the widening" });
        }
    }

    private bool Report(DiagnosticDescriptor rule, Place place, string message, params Fix[] fixes)
    {
        findings.Report(rule, place, message, fixes);
        return false;
    }
}

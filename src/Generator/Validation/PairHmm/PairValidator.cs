using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;
using BioGen.Generator.Validation.Markov;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.PairHmm;

/// <summary>Checks a <c>[PairHiddenMarkovModel]</c>.</summary>
internal sealed class PairValidator(HmmDeclaration model, Findings findings) : HmmValidator(model, findings)
{
    private double[]? _background;

    protected override int MaxStates => 64;

    protected override EmissionValidator? Emissions(LetterSet letters)
    {
        _background = Model.Background.Count == 0
            ? [.. Enumerable.Repeat(1.0 / letters.Count, letters.Count)]
            : RowValidator.ValidateByLetter(
                "The background",
                Model.Header!.Place with { Argument = "Background" },
                Model.Background,
                letters,
                Findings);
        return _background is null ? null : new PairEmissions(letters, _background, Findings);
    }

    protected override double[] LastNumbers() => _background!;

    protected override HmmShape? Shape(string name, LetterSet letters, StateShape[] states, Edge[] edges)
    {
        var read = states.Aggregate((Reads)0, (all, state) => all | state.Reads);
        if (read == Reads.Pair)
            return new PairShape(name, letters, states, edges);

        var (unread, attribute) = read == Reads.Query ? ("target", "EmitsTarget") : ("query", "EmitsQuery");
        Findings.Report(
            MarkovRules.UnreadSequence,
            HmmDeclaration.EnumPlace,
            $"No state of {name} emits into the {unread}; add one with [EmitsPair] or [{attribute}]");
        return null;
    }

    private sealed class PairEmissions(LetterSet letters, double[] background, Findings findings)
        : EmissionValidator(letters, findings)
    {
        protected override string Choices => "[EmitsPair(…)], [EmitsQuery], [EmitsTarget] or [Silent]";

        protected override Emission? Validate(string state, EmissionDeclaration emission) => emission switch
        {
            { Attribute: "Silent" } => new Emission("", 0, [], Reads: 0),
            { Attribute: "EmitsQuery" } => Single(state, emission, Reads.Query),
            { Attribute: "EmitsTarget" } => Single(state, emission, Reads.Target),
            { Attribute: not "EmitsPair" } => Foreign(state, emission, "an HMM of one sequence"),
            { Table: { } table, Identity: null } => Of(FromTable(state, table), Reads.Pair),
            { Table: null, Identity.Value: >= 0 and <= 1 } => Of(FromIdentity(emission.Identity.Value), Reads.Pair),
            { Table: null, Identity: { } identity } => Report(
                MarkovRules.NotAProbability,
                identity.Place,
                $"The identity of {state} is {RowSum.Show(identity.Value)}, but a probability lies between 0 and 1"),
            _ => Report(
                DeclarationRules.BadArguments,
                emission.Place,
                $"Give the pairs of {state} in one of Table and Identity"),
        };

        private Emission? Of(double[]? numbers, Reads reads) =>
            numbers is null ? null : new Emission(Letters.Letters, 0, numbers, reads);

        private Emission? Single(string state, EmissionDeclaration emission, Reads reads) =>
            Of(emission.Probabilities.Count == 0 ? background : ByLetter(state, emission), reads);

        private double[] FromIdentity(double identity)
        {
            var unequal = 1 - background.Sum(share => share * share);
            return
            [
                .. background.SelectMany((first, a) => background.Select((second, b) =>
                    unequal <= 0 ? first * second
                        : a == b ? identity * first
                        : (1 - identity) * first * second / unequal)),
            ];
        }

        private double[]? FromTable(string state, Given<string> text)
        {
            var labels = new LabelValidator(text, Findings);
            return TableValidator.Parse(text, Findings) is { } table
                && labels.MatchLetters("column", table.Columns, Letters) is { } columns
                && labels.MatchLetters("row", [.. table.Rows.Select(row => row.Label)], Letters) is { } rows
                ? RowValidator.Validate(
                    $"The table of pairs of {state}",
                    text.Place,
                    [.. rows.SelectMany(row =>
                        columns.Select(column => RowValidator.Of(table.Rows[row].Cells[column], text)))],
                    Findings)
                : null;
        }
    }
}

using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Markov;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.Markov;

/// <summary>A transition that exists, with where its probability is written.</summary>
internal sealed record Transition(Edge Edge, double Probability, Place Place);

/// <summary>Gathers the starts, transitions and ends from attributes and table, and checks each row.</summary>
internal sealed class TransitionValidator(HmmDeclaration model, Findings findings)
{
    private readonly List<Transition> _transitions = [];
    private bool _isValid = true;

    /// <summary>In the order that a shape needs; null if any row is wrong.</summary>
    public List<Transition>? Validate()
    {
        var starts = model.States.Select((state, index) => (To: index, state.Start))
            .Where(start => start.Start is not null)
            .ToList();
        if (starts.Count == 0)
            Report(
                MarkovRules.NoStart,
                HmmDeclaration.EnumPlace,
                $"No state of {model.Type.Name} is a start; add [Start(1)] to one");
        else
            AddRow(
                "The row of starts",
                HmmDeclaration.EnumPlace,
                Edge.Border,
                [.. starts.Select(start => (start.To, RowValidator.Of(start.Start!)))]);

        if (ReadTable() is not { } rows)
            return null;
        for (var state = 0; state < rows.Length; state++)
            AddState(state, rows[state].Place, rows[state].Cells);
        return _isValid ? _transitions : null;
    }

    private (Place Place, SortedDictionary<int, Given<Printed>> Cells)[]? ReadTable()
    {
        (Place Place, SortedDictionary<int, Given<Printed>> Cells)[] rows =
            [.. model.States.Select(state => (state.Place, new SortedDictionary<int, Given<Printed>>()))];
        if (model.Transitions is not { } text)
            return rows;
        if (TableValidator.Parse(text, findings) is not { } table)
            return null;

        var states = Enumerable.Range(0, rows.Length).ToDictionary(state => model.States[state].Name);
        int[]? Match(string kind, IReadOnlyList<TableWord> labels) => new LabelValidator(text, findings)
            .Match(
                kind,
                labels,
                rows.Length,
                label => states.TryGetValue(label, out var state) ? state : -1,
                "the name of a state",
                null);
        if (Match("column", table.Columns) is null || Match("row", [.. table.Rows.Select(row => row.Label)]) is null)
            return null;

        foreach (var row in table.Rows)
        {
            var from = states[row.Label.Text];
            rows[from].Place = TableValidator.PlaceOf(row.Label, text);
            foreach (var column in Enumerable.Range(0, row.Cells.Count).Where(column => row.Cells[column].Value != 0))
                rows[from].Cells[states[table.Columns[column].Text]] = RowValidator.Of(row.Cells[column], text);
        }

        return rows;
    }

    private void AddState(int from, Place place, SortedDictionary<int, Given<Printed>> cells)
    {
        var state = model.States[from];
        foreach (var (attribute, target, probability) in state.Transitions)
        {
            if (target.Value is not { } value || value < 0 || value >= model.States.Count)
            {
                Report(
                    MarkovRules.UnknownTarget,
                    target.Place,
                    $"This is no state of {model.Type.Name}; name a member of its enum");
                return;
            }

            if (cells.ContainsKey((int)value))
            {
                var message =
                    $"The transition from {state.Name} to {model.States[(int)value].Name} is given twice; keep one";
                Report(
                    MarkovRules.RepeatedTransition,
                    target.Place,
                    message,
                    new Fix("Remove the repeated transition", [new Replacement(attribute, "")]));
                return;
            }

            cells[(int)value] = RowValidator.Of(probability);
        }

        var row = cells.Select(cell => (cell.Key, cell.Value)).ToList();
        if (state.End is not null)
            row.Add((Edge.Border, RowValidator.Of(state.End)));
        if (row.Count == 0)
            Report(MarkovRules.BadRowSum, place, $"Nothing follows {state.Name}; add [To(…)] or [End(1)]");
        else
            AddRow($"The row of transitions from {state.Name}", place, from, row);
    }

    private void AddRow(string name, Place place, int from, List<(int To, Given<Printed> Number)> row)
    {
        var probabilities = RowValidator.Validate(name, place, [.. row.Select(cell => cell.Number)], findings);
        _isValid &= probabilities is not null;
        _transitions.AddRange(row.Zip(
            probabilities ?? [],
            (cell, probability) => new Transition(new Edge(from, cell.To), probability, cell.Number.Place)));
    }

    private void Report(
        Microsoft.CodeAnalysis.DiagnosticDescriptor rule, Place place, string message, params Fix[] fixes)
    {
        findings.Report(rule, place, message, fixes);
        _isValid = false;
    }
}

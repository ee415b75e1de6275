using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Matches a table's labels with what they must name.</summary>
internal sealed class LabelValidator(Given<string> table, Findings findings)
{
    /// <summary>The number of the word that a label spells, or -1.</summary>
    public static int WordOf(string label, int length, LetterSet letters) =>
        label.Length == length && label.All(letter => letters.IndexOf(letter) >= 0)
            ? label.Aggregate(0, (word, letter) => (word * letters.Count) + letters.IndexOf(letter))
            : -1;

    /// <summary>For each letter, the index of its column or row.</summary>
    public int[]? MatchLetters(string kind, IReadOnlyList<TableWord> labels, LetterSet letters) => Match(
        kind,
        labels,
        letters.Count,
        label => WordOf(label, 1, letters),
        $"a letter of {letters.Letters}",
        index => letters.Letters[index].ToString());

    /// <summary>
    /// For each of <paramref name="count"/> things, the index of its label, or -1; null after reporting.
    /// </summary>
    /// <param name="kind">"column" or "row".</param>
    /// <param name="labels">The labels.</param>
    /// <param name="count">How many things there are.</param>
    /// <param name="indexOf">Which thing a label names, or -1.</param>
    /// <param name="expected">What a label has to be.</param>
    /// <param name="nameOf">Names a thing that lacks a label; null where that is allowed.</param>
    public int[]? Match(
        string kind,
        IReadOnlyList<TableWord> labels,
        int count,
        Func<string, int> indexOf,
        string expected,
        Func<int, string>? nameOf)
    {
        int[] found = [.. Enumerable.Repeat(-1, count)];
        for (var position = 0; position < labels.Count; position++)
        {
            var (label, index) = (labels[position], indexOf(labels[position].Text));
            if (index < 0 || found[index] >= 0)
                return Report(
                    TableValidator.PlaceOf(label, table),
                    $"The {kind} '{label.Text}' is {(index < 0 ? $"not {expected}" : "repeated")}");
            found[index] = position;
        }

        return nameOf is not null && Array.IndexOf(found, -1) is >= 0 and var missing
            ? Report(
                TableValidator.PlaceOf(labels[labels.Count - 1], table),
                $"The table has no {kind} for {nameOf(missing)}")
            : found;
    }

    private int[]? Report(Place place, string message)
    {
        findings.Report(DeclarationRules.BadLabels, place, message);
        return null;
    }
}

using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Motifs;
using BioGen.Generator.Validation.Markov;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.Motifs;

/// <summary>A weight matrix that is known to be right.</summary>
/// <param name="Letters">Its alphabet.</param>
/// <param name="Counts">Position by position.</param>
/// <param name="Width">The width that its kernel is for, or 0 for any.</param>
internal sealed record MotifModel(LetterSet Letters, double[] Counts, int Width)
{
    public string? Name { get; init; }

    public string Description { get; init; } = "";

    public double? Pseudocount { get; init; }

    public double[]? Background { get; init; }
}

/// <summary>Checks a <c>[WeightMatrix]</c>.</summary>
internal sealed class MotifValidator(MotifDeclaration motif, Findings findings)
{
    public MotifModel? Validate()
    {
        if (motif.IsBroken || !HasFittingArguments())
            return null;
        var letters = motif.Alphabet is null ? null : TableValidator.ReadAlphabet(motif.Alphabet, findings);
        if (motif.Alphabet is not null && letters is null)
            return null;
        if (motif.Pseudocount is { } given && MotifShape.FindCountError("The pseudocount", given.Value) is { } error)
            return Fail(FamilyRules.BadCount, given.Place, error);

        var model = motif.Sites is { } sites ? FromSites(sites, letters!)
            : (motif.Counts ?? motif.Frequencies) is { } table ? FromText(table, letters)
            : motif.File is null ? Blank(letters!)
            : findings.ReadFile(motif.File) is { } text ? FromText(text, letters)
            : null;
        if (model is null)
            return null;

        var totals = MotifShape.Totals(model.Counts, model.Letters.Count).ToList();
        if (motif.Pseudocount is { Value: 0 } none && totals.IndexOf(0) is >= 0 and var empty)
            return Fail(FamilyRules.BadCount, none.Place, $"Position {empty + 1} has no counts; give a pseudocount");
        return WithBackground(model with { Pseudocount = motif.Pseudocount?.Value ?? model.Pseudocount });
    }

    private bool HasFittingArguments()
    {
        Place?[] tables = [motif.Counts?.Place, motif.Frequencies?.Place, motif.File?.Name.Place];
        const string Sources = "Counts, Frequencies, File, Sites and Width";
        if (!Choice.HasAtMostOne(Sources, findings, [.. tables, motif.Sites?.Place, motif.Width?.Place]))
            return false;

        if (motif is { Motif: { } name, File: null })
            Fail(DeclarationRules.BadArguments, name.Place, "Motif chooses from a file; give File too");
        else if (motif.Alphabet is null && tables.All(place => place is null))
            Fail(DeclarationRules.BadArguments, motif.Place, "Give an alphabet first, such as Alphabets.Dna");
        else
            return true;
        return false;
    }

    private MotifModel? Blank(LetterSet letters) =>
        motif.Width is { } width && MotifShape.FindWidthError(width.Value) is { } error
            ? Fail(DeclarationRules.PastLimit, width.Place, error)
            : new(letters, new double[(motif.Width?.Value ?? 1) * letters.Count], motif.Width?.Value ?? 0);

    private MotifModel? FromSites(Given<EquatableArray<Given<string>>> sites, LetterSet letters)
    {
        if (sites.Value.Count == 0)
            return Fail(DeclarationRules.BadArguments, sites.Place, "Give at least one site, and none that is null");

        var width = sites.Value.GroupBy(site => site.Value.Length).OrderByDescending(same => same.Count()).First().Key;
        if (MotifShape.FindWidthError(width) is { } error)
            return Fail(DeclarationRules.PastLimit, sites.Value.First(site => site.Value.Length == width).Place, error);

        var counts = new double[width * letters.Count];
        foreach (var (site, place) in sites.Value)
        {
            if (site.Length != width)
                return Fail(FamilyRules.NotAligned, place, $"This site has {site.Length} letters, not {width}");
            if (MotifShape.Count(site, letters, counts) is >= 0 and var position)
            {
                var message = $"{LetterSet.Quote(site[position])} is not in the alphabet {letters.Letters}";
                return Fail(DeclarationRules.AlphabetMismatch, place.Within(position, 1), message);
            }
        }

        return new(letters, counts, width) { Pseudocount = 1 };
    }

    private MotifModel? FromText(Given<string> text, LetterSet? letters)
    {
        if (Choose(text) is not { } table || !HasFittingCells(table, text))
            return null;

        letters ??= new(table.Letters);
        if (MotifShape.Reorder(letters, new(table.Letters)) is not { } order)
        {
            var message = $"The alphabet is {letters.Letters}, but the table has {table.Letters}";
            return Fail(DeclarationRules.AlphabetMismatch, motif.Alphabet!.Place, message);
        }

        var counts = table.Positions.SelectMany(cells => order.Select(letter => cells[letter].Value * table.Sites));
        return new(letters, [.. counts], table.Positions.Count)
        {
            Name = table.Name.Length > 0 ? table.Name : null,
            Description = table.Description,
            Pseudocount = motif.Frequencies is null ? null : 0,
            Background = table.Background is { } background ? [.. order.Select(letter => background[letter])] : null,
        };
    }

    private MotifTable? Choose(Given<string> text)
    {
        try
        {
            var place = motif.File?.Name.Place ?? text.Place;
            var tables = MotifParser.Parse(text.Value);
            return Choice.Pick(tables, table => [table.Name, table.Description], "Motif", motif.Motif, place, findings);
        }
        catch (TextErrorException error)
        {
            TableValidator.Report(error.Error, text, findings);
            return null;
        }
    }

    private bool HasFittingCells(MotifTable table, Given<string> text)
    {
        foreach (var (cells, name) in table.Positions.Select((cells, index) => (cells, $"Position {index + 1}")))
        {
            Given<Printed>[] numbers = [.. cells.Select(cell => RowValidator.Of(cell, text))];
            if (motif.Frequencies is not null
                && RowValidator.Validate(name, numbers[0].Place, numbers, findings) is null)
                return false;
            foreach (var (number, place) in numbers)
            {
                if (MotifShape.FindCountError("A count", number.Value * table.Sites) is not { } error)
                    continue;
                findings.Report(FamilyRules.BadCount, place, error);
                return false;
            }
        }

        if (motif.Counts is not null && MotifShape.AreFrequencies(table.Counts, table.Letters.Length))
        {
            findings.Report(
                FamilyRules.NotCounts,
                TableValidator.PlaceOf(table.Positions[0][0].Word, text),
                "Every position sums to 1; give these numbers as Frequencies, or multiply them by the number of sites");
        }

        return true;
    }

    private MotifModel? WithBackground(MotifModel model)
    {
        if (motif.Background is not var (cells, place))
            return model;
        if (cells.FirstOrDefault(cell => cell.Value == 0) is { } zero)
            return Fail(
                FamilyRules.BadCount, zero.Place, "Scores divide by the background; give a probability above 0");
        return RowValidator.ValidateByLetter("The background", place, cells, model.Letters, findings) is { } background
            ? model with { Background = background }
            : null;
    }

    private MotifModel? Fail(Microsoft.CodeAnalysis.DiagnosticDescriptor rule, Place place, string message)
    {
        findings.Report(rule, place, message);
        return null;
    }
}

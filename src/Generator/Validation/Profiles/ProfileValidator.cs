using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Profiles;
using BioGen.Parsing;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Validation.Profiles;

/// <summary>A profile HMM that is known to be right. With neither numbers nor rows, it is filled at run time.</summary>
/// <param name="Letters">Its alphabet.</param>
/// <param name="IsLocal">Whether a domain may cover a part of it.</param>
/// <param name="Numbers">What a HMMER3 file gives.</param>
/// <param name="Rows">The alignment that it is estimated from.</param>
internal sealed record ProfileModel(LetterSet Letters, bool IsLocal, HmmerProfile? Numbers, List<string>? Rows);

/// <summary>Checks a <c>[ProfileHmm]</c>.</summary>
internal sealed class ProfileValidator(ProfileDeclaration profile, Findings findings)
{
    /// <summary>The rows become string literals, of which an assembly can hold only so much.</summary>
    private const int MaxCells = 2_000_000;

    private bool IsLocal => profile.Mode is not { Value: 1 };

    public ProfileModel? Validate()
    {
        if (profile.IsBroken
            || !Choice.HasAtMostOne("Alignment and File", findings, profile.Alignment?.Place, profile.File?.Name.Place))
        {
            return null;
        }

        if (profile.Mode is { Value: not (0 or 1) } mode)
            return Fail(DeclarationRules.BadArguments, mode.Place, "The mode is Local or WholeModel");
        var letters = profile.Alphabet is null ? null : TableValidator.ReadAlphabet(profile.Alphabet, findings);
        var text = profile.File is null ? profile.Alignment : findings.ReadFile(profile.File);
        if ((profile.Alphabet is not null && letters is null) || (profile.File is not null && text is null))
            return null;

        try
        {
            return text is not null && HmmerParser.Recognises(text.Value) ? FromHmmer(text, letters)
                : profile.Profile is { } name ? Fail(BadArguments, name.Place, "Profile chooses from a HMMER3 file")
                : letters is null ? Fail(
                    BadArguments, profile.Place, "Give an alphabet first, such as Alphabets.Protein")
                : text is null ? new(letters, IsLocal, null, null)
                : FromAlignment(text, letters);
        }
        catch (TextErrorException error)
        {
            TableValidator.Report(error.Error, text!, findings);
            return null;
        }
    }

    private static DiagnosticDescriptor BadArguments => DeclarationRules.BadArguments;

    private ProfileModel? FromHmmer(Given<string> text, LetterSet? letters)
    {
        var (all, place) = (new HmmerParser(text.Value).Parse(), profile.File?.Name.Place ?? text.Place);
        string[] Names(HmmerProfile each) => [each.Name, each.Accession, each.Accession.Split('.')[0]];
        if (Choice.Pick(all, Names, "Profile", profile.Profile, place, findings) is not { } numbers)
            return null;

        letters ??= new(numbers.Letters);
        var mismatch = $"The alphabet is {letters.Letters}, but the profile has {numbers.Letters}";
        return MotifShape.Reorder(letters, new(numbers.Letters)) is null
            ? Fail(DeclarationRules.AlphabetMismatch, profile.Alphabet!.Place, mismatch)
            : new(letters, IsLocal, numbers, null);
    }

    private ProfileModel? FromAlignment(Given<string> text, LetterSet letters)
    {
        var rows = AlignedRow.Read(text.Value);
        var texts = rows.ConvertAll(row => row.Letters);
        if (!texts.Any(row => row.Any(letter => letters.Meanings(letter).Length > 0)) && texts.All(IsKnown))
            return Fail(FamilyRules.NotAligned, text.Place, "The alignment has no letters");

        var columns = texts.GroupBy(row => row.Length).OrderByDescending(same => same.Count()).First().Key;
        if (columns > ProfileShape.MaxLength || (long)columns * rows.Count > MaxCells)
        {
            var message = $"The alignment has {rows.Count} rows of {columns} columns, past {ProfileShape.MaxLength} "
                + $"columns or {MaxCells} cells; declare the file that 'biogen profile build' makes of it";
            return Fail(DeclarationRules.PastLimit, profile.File?.Name.Place ?? text.Place, message);
        }

        foreach (var (row, all) in rows.Zip(texts, (row, all) => (row, all)))
        {
            foreach (var part in row.Parts.Where(part => !IsKnown(part.Text)))
            {
                var index = ProfileShape.FindUnknown(part.Text, letters);
                var message = $"{LetterSet.Quote(part.Text[index])} is not in the alphabet {letters.Letters}";
                return Fail(DeclarationRules.AlphabetMismatch, text.Place.Within(part.Start + index, 1), message);
            }

            if (all.Length != columns)
            {
                var message = $"Row {row.Name} has {all.Length} columns, not {columns}";
                return Fail(FamilyRules.NotAligned, TableValidator.PlaceOf(row.Label, text), message);
            }
        }

        return new(letters, IsLocal, null, texts);

        bool IsKnown(string row) => ProfileShape.FindUnknown(row, letters) < 0;
    }

    private ProfileModel? Fail(DiagnosticDescriptor rule, Place place, string message)
    {
        findings.Report(rule, place, message);
        return null;
    }
}

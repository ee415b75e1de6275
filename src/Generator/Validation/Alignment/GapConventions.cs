using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Syntax;

namespace BioGen.Generator.Validation.Alignment;

/// <summary>Offers to write a valid affine piece in the other convention, at the same cost.</summary>
internal static class GapConventions
{
    public static void Offer(PieceDeclaration piece, Findings findings)
    {
        // In decimals, so that 0.1 + 0.2 is 0.3.
        if (piece is { Open: { } open, Extend: { } extend })
            Offer("Open", open, "First", (decimal)open.Value + (decimal)extend.Value, findings);
        else if (piece is { First: { } first, Extend: { } further })
            Offer("First", first, "Open", (decimal)first.Value - (decimal)further.Value, findings);
    }

    private static void Offer(string name, Given<double> given, string otherName, decimal otherValue, Findings findings)
    {
        var other = $"{otherName} = {Code.Number((double)otherValue)}";
        findings.Report(
            AlignmentRules.OtherConvention,
            given.Place,
            $"{name} = {Code.Number(given.Value)} is the same as {other}",
            new Fix($"Convert to {other}", [new Replacement(given.Place, other)])
            {
                Kind = $"Convert {name} to {otherName}",
            });
    }
}

using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Syntax;

namespace BioGen.Generator.Validation.Alignment;

/// <summary>A gap that is known to be right. A piece costs Open + Extend · k.</summary>
internal sealed record GapModel(GapDeclaration Declaration, IReadOnlyList<(double Open, double Extend)> Pieces)
{
    public GapKind Kind => Declaration.Kind;

    /// <summary>The costs of lengths 1, 2 and 3, as far as they are known.</summary>
    public IEnumerable<double> FirstCosts => Pieces.Count == 0
        ? Declaration.FirstCosts.Take(3)
        : Enumerable.Range(1, 3).Select(length => Pieces.Min(piece => piece.Open + (piece.Extend * length)));
}

internal static class GapValidator
{
    public static GapModel? Validate(GapDeclaration gap, Findings findings)
    {
        if (gap.IsBroken)
            return null;
        if (gap.Kind >= GapKind.Concave)
            return HasCost(gap, findings) ? new GapModel(gap, []) : null;
        if (gap.Pieces.Count > ScoreLimits.MaxPieces)
        {
            var message =
                $"The gap has {gap.Pieces.Count} pieces, but the limit is {ScoreLimits.MaxPieces}; use [ConcaveGap] for a smoother cost";
            findings.Report(DeclarationRules.PastLimit, gap.Pieces[ScoreLimits.MaxPieces].Place, message);
            return null;
        }

        if (!gap.Pieces.Aggregate(true, (allValid, piece) => IsValid(piece, gap.Kind, findings) && allValid))
            return null;

        var pieces = gap.Pieces.Select(piece =>
            (Open: piece.Open?.Value ?? Difference(piece.First, piece.Extend), Extend: piece.Extend!.Value)).ToList();
        foreach (var index in Enumerable.Range(0, pieces.Count).Where(index => IsNeverCheapest(pieces, index)))
        {
            var place = gap.Pieces[index].Place;
            findings.Report(
                AlignmentRules.UselessPiece,
                place,
                "At every length another piece is as cheap, so this one only costs time; remove it",
                new Fix("Remove the piece", [new Replacement(place, "")]));
        }

        return new GapModel(gap, pieces);
    }

    /// <summary>In decimals, so that 10.1 − 0.2 is 9.9 to the last digit.</summary>
    private static double Difference(Given<double>? first, Given<double>? extend) =>
        first is null ? 0 : (double)((decimal)first.Value - (decimal)extend!.Value);

    private static bool HasCost(GapDeclaration gap, Findings findings)
    {
        if (gap.HasCost)
            return true;

        const string Signature = "public static double Cost(int length)";
        if (gap.Type.Members.Contains("Cost"))
        {
            findings.Report(
                AlignmentRules.MissingCost,
                new Place { Member = "Cost" },
                $"{gap.Type.Name}.Cost cannot give a gap's cost; declare it as '{Signature}'");
            return false;
        }

        var example = gap.Kind == GapKind.Concave
            ? "11 + (4 * System.Math.Log(length))"
            : "length % 3 == 0 ? 6 + length : 20 + length";
        var fix = new Fix("Add a Cost method", []) { NewMember = $"{Signature} => {example};" };
        findings.Report(
            AlignmentRules.MissingCost, Place.Class, $"{gap.Type.Name} has no cost; add '{Signature}'", fix);
        return false;
    }

    private static bool IsValid(PieceDeclaration piece, GapKind kind, Findings findings)
    {
        if (kind == GapKind.Linear)
            return IsCost("The cost", "", piece.Extend, findings) && piece.Extend is not null;
        if (!(IsCost("Open", "Open = ", piece.Open, findings) & IsCost("First", "First = ", piece.First, findings)
            & IsCost("Extend", "Extend = ", piece.Extend, findings)))
            return false;

        switch (piece)
        {
            case { Open: { } open, First: { } first }:
                findings.Report(
                    AlignmentRules.OpenOrFirst,
                    first.Place,
                    "Open and First are two ways to give one cost; keep only one",
                    new Fix("Keep Open", [new Replacement(first.Place, "")]),
                    new Fix("Keep First", [new Replacement(open.Place, "")]));
                return false;
            case { Open: null, First: null }:
                findings.Report(
                    AlignmentRules.OpenOrFirst,
                    piece.Place,
                    "Give Open (a gap costs Open + Extend · k, as in BLAST) or First (First + Extend · (k − 1), as in EMBOSS)");
                return false;
            case { Extend: null }:
                findings.Report(
                    DeclarationRules.BadArguments,
                    piece.Place,
                    "Give Extend, the cost of each further letter, even if it is 0");
                return false;
            case { First: { } first, Extend: { } extend } when first.Value < extend.Value:
                findings.Report(
                    AlignmentRules.FirstBelowExtend,
                    first.Place,
                    $"First is {Code.Number(first.Value)}, below Extend at {Code.Number(extend.Value)}; First is the whole cost of a gap of one letter, so is it meant to be Open?",
                    new Fix(
                        "Change First to Open", [new Replacement(first.Place, $"Open = {Code.Number(first.Value)}")]));
                return false;
            default:
                return true;
        }
    }

    private static bool IsCost(string name, string assignment, Given<double>? cost, Findings findings)
    {
        if (!MatrixValidator.IsScore(name, cost, findings))
            return false;
        if (cost is not { Value: < 0 })
            return true;

        findings.Report(
            AlignmentRules.NegativeCost,
            cost.Place,
            $"{name} is {Code.Number(cost.Value)}, but costs are subtracted; write {Code.Number(-cost.Value)}",
            new Fix("Drop the sign", [new Replacement(cost.Place, assignment + Code.Number(-cost.Value))]));
        return false;
    }

    /// <summary>
    /// Narrows the lengths at which the piece beats each other one. Of equal pieces, the first counts.
    /// </summary>
    private static bool IsNeverCheapest(List<(double Open, double Extend)> pieces, int index)
    {
        var (shortest, longest) = (1.0, (double)int.MaxValue);
        foreach (var other in Enumerable.Range(0, pieces.Count).Where(other => other != index))
        {
            var (saved, slope) = (pieces[other].Open - pieces[index].Open, pieces[index].Extend - pieces[other].Extend);
            if (slope > 0)
                longest = Math.Min(longest, Math.Ceiling(saved / slope) - 1);
            else if (slope < 0)
                shortest = Math.Max(shortest, Math.Floor(saved / slope) + 1);
            else if (saved < 0 || (saved == 0 && other < index))
                return true;
        }

        return shortest > longest;
    }
}

using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;

namespace BioGen.Generator.Validation.Alignment;

/// <summary>Compares what a <c>Cost</c> method gives with the kind of gap that is declared.</summary>
internal sealed class CostValidator(GapDeclaration gap, Func<int, double?> costOf, Findings findings)
{
    /// <summary>Every length up to this is tried. Aligners check the lengths in use when they run.</summary>
    private const int LongestTried = 10_000;

    private static readonly Place Method = new() { Member = "Cost" };

    public void Validate()
    {
        var costs = new double[LongestTried + 1];
        var isConcave = true;
        for (var length = 1; length <= LongestTried; length++)
        {
            if (costOf(length) is not { } cost)
                return;

            costs[length] = cost;
            if (GapShape.FindError(costs, length, mustBeConcave: false) is { } unfit)
            {
                findings.Report(AlignmentRules.NegativeCost, Method, unfit);
                return;
            }

            if (!isConcave || GapShape.FindError(costs, length, mustBeConcave: true) is not { } bend)
                continue;

            isConcave = false;
            if (gap.Kind == GapKind.Concave)
            {
                findings.Report(
                    AlignmentRules.NotConcave, Method, bend, Change("GeneralGap", "Change to the right kind of gap"));
                return;
            }
        }

        if (isConcave && LastSlope(costs) is { } slope)
            SuggestFaster(costs[1], costs[2] - costs[1], slope);
    }

    private static bool AreClose(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Max(1, Math.Abs(a));

    /// <summary>Without the last bits that a subtraction leaves.</summary>
    private static string Tidy(double number) => ScoreLimits.Show(Math.Round(number, 12));

    /// <summary>
    /// The rise for each letter at a billion letters; null unless a sample of lengths is concave up to there.
    /// </summary>
    private double? LastSlope(double[] costs)
    {
        var (length, cost, slope) = (LongestTried, costs[LongestTried], costs[LongestTried] - costs[LongestTried - 1]);
        while (length < 1_000_000_000)
        {
            var next = length + (length / 8) + 1;
            var rise = (costOf(next) - cost) / (next - length);
            if (rise is not { } value || !(value >= 0 && (value <= slope || AreClose(value, slope))))
                return null;
            (length, cost, slope) = (next, costOf(next)!.Value, value);
        }

        return slope;
    }

    /// <summary>A concave cost is affine if it ends as steep as it starts.</summary>
    private void SuggestFaster(double first, double extend, double lastSlope)
    {
        const string Faster = "Change to the faster kind of gap";
        if (AreClose(extend, lastSlope) && (first >= extend || AreClose(first, extend)) && first <= ScoreLimits.Largest)
        {
            var attribute = AreClose(first, extend)
                ? $"LinearGap({Tidy(extend)})"
                : $"AffineGap(Open = {Tidy(first - extend)}, Extend = {Tidy(extend)})";
            var change = Change(attribute, Faster);
            findings.Report(
                gap.Kind == GapKind.General ? AlignmentRules.SlowGap : AlignmentRules.AffineCost,
                gap.Place,
                $"{gap.Type.Name}.Cost is a straight line, so [{attribute}] gives the same alignments far faster",
                change with { Replacements = [.. change.Replacements, new Replacement(Method, "")] });
        }
        else if (gap.Kind == GapKind.General)
        {
            findings.Report(
                AlignmentRules.SlowGap,
                gap.Place,
                $"{gap.Type.Name}.Cost is concave, so [ConcaveGap] gives the same alignments far faster",
                Change("ConcaveGap", Faster));
        }
    }

    private Fix Change(string attribute, string kind) =>
        new($"Change to [{attribute}]", [new Replacement(gap.Place, attribute)]) { Kind = kind };
}

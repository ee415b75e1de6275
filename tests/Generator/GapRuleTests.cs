namespace BioGen.Tests.Generator;

/// <summary>BG03xx and their fixes.</summary>
public class GapRuleTests
{
    private const string Use =
        " [Aligner<BioGen.Matrices.Nuc44, G>(AlignmentMode.Global)] partial class A { double Run() => Default.Score(\"A\", \"C\") + G.Default.CostOf(1); }";
    private const string Example = "public static double Cost(int length) => 11 + (4 * System.Math.Log(length));";

    [Theory]
    [InlineData("LinearGap([|-8|])", "BG0301", "The cost is -8, but costs are subtracted; write 8")]
    [InlineData(
        "AffineGap(Open = 11, Extend = [|-0.5|])", "BG0301", "Extend is -0.5, but costs are subtracted; write 0.5")]
    [InlineData(
        "AffineGap(Open = 11, First = [|12|], Extend = 1)",
        "BG0302",
        "Open and First are two ways to give one cost; keep only one")]
    [InlineData(
        "[|AffineGap(Extend = 1)|]",
        "BG0302",
        "Give Open (a gap costs Open + Extend · k, as in BLAST) or First (First + Extend · (k − 1), as in EMBOSS)")]
    [InlineData(
        "AffineGap(First = [|1|], Extend = 2)",
        "BG0303",
        "First is 1, below Extend at 2; First is the whole cost of a gap of one letter, so is it meant to be Open?")]
    [InlineData(
        "AffineGap(Open = 4, Extend = 2), [|AffineGap(Open = 24, Extend = 2)|]",
        "BG0304",
        "At every length another piece is as cheap, so this one only costs time; remove it")]
    [InlineData(
        "AffineGap(Open = 0, Extend = 3), [|AffineGap(Open = 11, Extend = 2)|], AffineGap(Open = 20, Extend = 1)",
        "BG0304",
        "At every length another piece is as cheap, so this one only costs time; remove it")]
    public void Wrong_numbers(string attributes, string id, string message) =>
        Expect.Diagnostic(id, message, $"[{attributes}] partial class G;{Use}");

    [Theory]
    [InlineData("LinearGap(0)")]
    [InlineData("AffineGap(Open = 0, Extend = 0)")]
    [InlineData("AffineGap(First = 2, Extend = 2)")]
    [InlineData("AffineGap(Open = 0, Extend = 3), AffineGap(Open = 9, Extend = 2), AffineGap(Open = 20, Extend = 1)")]
    public void Numbers_that_are_just_right(string attributes) => Expect.Quiet($"[{attributes}] partial class G;{Use}");

    [Theory]
    [InlineData("partial class [|G|];", "G has no cost; add 'public static double Cost(int length)'")]
    [InlineData(
        "partial class G { public double [|Cost|](int k) => k; }",
        "G.Cost cannot give a gap's cost; declare it as 'public static double Cost(int length)'")]
    public void A_missing_cost(string declaration, string message) =>
        Expect.Diagnostic("BG0305", message, $"[ConcaveGap] {declaration}{Use}");

    [Theory]
    [InlineData(
        "ConcaveGap",
        "5 + (k * k)",
        "BG0306",
        "The cost stops being concave at length 3: it rises by 5 after 3; use [GeneralGap]")]
    [InlineData(
        "ConcaveGap",
        "k <= 700 ? k : (2 * k) - 700",
        "BG0306",
        "The cost stops being concave at length 701: it rises by 2 after 1; use [GeneralGap]")]
    [InlineData(
        "ConcaveGap",
        "11 + (k / 2)",
        "BG0306",
        "The cost stops being concave at length 4: it rises by 1 after 0; use [GeneralGap]")]
    [InlineData(
        "ConcaveGap",
        "100 - Math.Abs(k - 40)",
        "BG0306",
        "The cost falls at length 41, from 100 to 99; use [GeneralGap]")]
    [InlineData("GeneralGap", "-11 - k", "BG0301", "Cost(1) is -12; a gap cost is finite and not negative")]
    [InlineData("GeneralGap", "Math.Sqrt(3 - k)", "BG0301", "Cost(4) is NaN; a gap cost is finite and not negative")]
    public void A_cost_that_does_not_suit_its_kind(string kind, string cost, string id, string message) =>
        Expect.Diagnostic(id, message, Gap(kind, cost).Replace("Cost(", "[|Cost|](") + Use);

    [Theory]
    [InlineData("GeneralGap", "11 + (4 * Math.Log(k))", "BG0307", "is concave, so [ConcaveGap]")]
    [InlineData("GeneralGap", "Math.Min(5 + k, 20_000)", "BG0307", "is concave, so [ConcaveGap]")]
    [InlineData("GeneralGap", "(2 * k) - 1.0", "BG0307", "is concave, so [ConcaveGap]")]
    [InlineData(
        "GeneralGap", "10 + (0.1 * (k - 1))", "BG0307", "is a straight line, so [AffineGap(Open = 9.9, Extend = 0.1)]")]
    [InlineData("GeneralGap", "8.0 * k", "BG0307", "is a straight line, so [LinearGap(8)]")]
    [InlineData("ConcaveGap", "11 + k", "BG0308", "is a straight line, so [AffineGap(Open = 11, Extend = 1)]")]
    public void A_cost_that_a_faster_kind_can_take(string kind, string cost, string id, string message) =>
        Expect.Diagnostic(id, $"G.Cost {message} gives the same alignments far faster", Gap($"[|{kind}|]", cost) + Use);

    [Theory]
    [InlineData("ConcaveGap", "11 + (4 * Math.Log(k))")]
    [InlineData("ConcaveGap", "Math.Min(4 + (0.3 * k), 24 + (0.1 * k))")]
    [InlineData("ConcaveGap", "30 - (20 * Math.Exp(-k / 7.0))")]
    [InlineData("ConcaveGap", "Environment.ProcessorCount * k * k")]
    [InlineData("GeneralGap", "k % 3 == 0 ? 6 + k : 20 + k")]
    [InlineData("GeneralGap", "k < 50_000 ? 11 + k : 1e9")]
    public void Costs_that_suit_their_kind_or_cannot_be_followed(string kind, string cost) =>
        Expect.Quiet(Gap(kind, cost));

    [Theory]
    [InlineData("Drop the sign", "LinearGap(cost: -8)", "LinearGap(cost: 8)")]
    [InlineData("Keep Open", "AffineGap(Open = 11, First = 12, Extend = 1)", "AffineGap(Open = 11, Extend = 1)")]
    [InlineData("Keep First", "AffineGap(First = 12, Extend = 1, Open = 11)", "AffineGap(First = 12, Extend = 1)")]
    [InlineData("Change First to Open", "AffineGap(First = 1, Extend = 2)", "AffineGap(Open = 1, Extend = 2)")]
    [InlineData(
        "Convert to First = 0.3", "AffineGap(Open = 0.1, Extend = 0.2)", "AffineGap(First = 0.3, Extend = 0.2)")]
    [InlineData("Convert to Open = 9.5", "AffineGap(First = 10, Extend = 0.5)", "AffineGap(Open = 9.5, Extend = 0.5)")]
    [InlineData(
        "Remove the piece",
        "AffineGap(Open = 4, Extend = 2), AffineGap(Open = 5, Extend = 2)",
        "AffineGap(Open = 4, Extend = 2)")]
    public Task Fixes_of_numbers(string title, string before, string after) =>
        Ide.Fixes(title, $"[{before}] partial class G;", $"[{after}] partial class G;");

    [Theory]
    [InlineData("Drop the sign", "AffineGap(Open = -11, Extend = -1)", "AffineGap(Open = 11, Extend = 1)")]
    [InlineData(
        "Convert to First = 6",
        "AffineGap(Open = 4, Extend = 2), AffineGap(Open = 24, Extend = 1)",
        "AffineGap(First = 6, Extend = 2), AffineGap(First = 25, Extend = 1)")]
    [InlineData(
        "Remove the piece",
        "AffineGap(Open = 4, Extend = 2), AffineGap(Open = 5, Extend = 2), AffineGap(Open = 6, Extend = 2)",
        "AffineGap(Open = 4, Extend = 2)")]
    public Task Fix_all_numbers(string title, string before, string after) =>
        Ide.FixesAll(title, $"[{before}] partial class G;", $"[{after}] partial class G;");

    [Fact]
    public async Task Change_the_kind()
    {
        await Ide.Fixes(
            "Change to [GeneralGap]", Gap("BioGen.ConcaveGapAttribute()", "k * k"), Gap("BioGen.GeneralGap", "k * k"));
        await Ide.FixesAll(
            "Change to [ConcaveGap]",
            Gap("GeneralGap", "Math.Sqrt(k)")
                + "\n[GeneralGap]\npartial class H\n{\n    /// <summary>Straight.</summary>\n    static double Cost(int k) => 11 + k;\n}",
            Gap("ConcaveGap", "Math.Sqrt(k)") + "\n[AffineGap(Open = 11, Extend = 1)]\npartial class H\n{\n}");
    }

    [Theory]
    [InlineData("partial class G;", $"partial class G\n{{\n    {Example}\n}}")]
    [InlineData("partial class G { }", $"partial class G\n{{\n    {Example}\n}}")]
    [InlineData(
        "\r\n\tpartial class G\r\n\t{\r\n\t\t// Mine.\r\n\t}",
        $"\r\n\tpartial class G\r\n\t{{\r\n\t\t// Mine.\r\n\r\n\t\t{Example}\r\n\t}}")]
    public Task Add_a_cost_method_in_the_files_layout(string before, string after) =>
        Ide.Fixes("Add a Cost method", $"[ConcaveGap]{before}", $"[ConcaveGap]{after}");

    private static string Gap(string kind, string cost) =>
        $"[{kind}] partial class G {{ public static double Cost(int k) => {cost}; }}";
}

using BioGen.Generator.Declarations;
using Microsoft.CodeAnalysis;

namespace BioGen.Tests.Generator;

public class CostEvaluatorTests
{
    [Fact]
    public void It_gives_what_the_compiled_method_gives()
    {
        string[] bodies =
        [
            "=> 11 + 4 * Math.Log(k);",
            "=> k / 2 - -k % 3 + k / 2.0 + (int)(k * 0.37) + (long)k * k * k;",
            "=> k % 3 == 0 && k != 6 || !(k > 1) ? 6 + k : (k & 1) + 20;",
            "=> Math.Min(Math.Sqrt(k), Math.Max(2, Math.Pow(k, 0.3))) + Math.Clamp(k, 4, 9) + Math.Abs(5 - k) + Math.Log(k, 3);",
            "=> Math.Floor(Math.Log2(k)) + Math.Round(k / 2.0) + Math.Round(k / 7.0, 2) + double.Cbrt(k) + 0.1f * k;",
            "=> k switch { 1 or 2 => 5, > 2 and <= 9 when k is not 4 => 7, _ => Math.PI * k };",
            "{ const int Open = 3; var rest = k - 1; if (k < 1) throw new ArgumentException(); if (k > 9) rest = rest / 2; else if (k == 2) { return 0; } return Open + rest; }",
            "=> Piece(extend: 2, open: Piece(1, k, 1), k: k); static double Piece(double open, int k, double extend) => open + (k * extend);",
        ];
        var project = Expect.Project(string.Concat(
            bodies.Select((body, index) => $"public class C{index} {{ public static double Cost(int k) {body} }}")));
        var assembly = project.Load();
        for (var index = 0; index < bodies.Length; index++)
        {
            var compiled = assembly.GetType($"C{index}")!.GetMethod("Cost")!.CreateDelegate<Func<int, double>>();
            var evaluated = Read(project, $"C{index}")!;
            Assert.All(
                Enumerable.Range(1, 1100), length => Assert.Equal(compiled(length), evaluated(length)!.Value, 1e-11));
        }
    }

    [Theory]
    [InlineData("{ while (true) { } }")]
    [InlineData("=> k < 2 ? 1 : Cost(k - 1) + 1;")]
    [InlineData("=> Slope * k; static double Slope = 2;")]
    [InlineData("=> Environment.TickCount + k;")]
    [InlineData("=> (double)(0.1m * k);")]
    [InlineData("=> Math.Round(k / 2.0, MidpointRounding.AwayFromZero);")]
    [InlineData("=> k +;")]
    [InlineData("=> Absent(k);")]
    public void It_leaves_alone_what_it_cannot_follow(string body) =>
        Assert.Null(Read(Expect.Project($"class C {{ public static double Cost(int k) {body} }}"), "C"));

    [Fact]
    public void A_length_that_throws_or_overflows_has_no_value()
    {
        var cost = Read(Expect.Project("class C { public static double Cost(int k) => k * k + 6 / (k - 2); }"), "C")!;
        Assert.Equal([-5, null, 15, null], new[] { 1, 2, 3, 50_000 }.Select(cost));
    }

    private static Func<int, double?>? Read(UserProject project, string type) =>
        CostEvaluator.Read(
            (IMethodSymbol)project.Input.GetTypeByMetadataName(type)!.GetMembers("Cost")[0], project.Input);
}

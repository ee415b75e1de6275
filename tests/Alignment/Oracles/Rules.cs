using System.Globalization;

namespace BioGen.Tests.Aligners.Oracles;

/// <summary>A model as plain numbers, for the oracles, and as a declaration, for the generator.</summary>
public sealed record Rules(
    AlignmentMode Mode, FreeEnds Declared, string Letters, double[] Scores, string Gap, Func<int, double> Cost)
{
    public bool IsUniform { get; init; }

    public bool IsDistance { get; init; }

    public string Members { get; init; } = "";

    public (double Open, double Extend)[] Pieces { get; init; } = [];

    public bool IsLocal => Mode == AlignmentMode.Local;

    public double Sign => IsDistance ? -1 : 1;

    public bool IsFree(FreeEnds end) => Mode switch
    {
        AlignmentMode.Overlap => true,
        AlignmentMode.SemiGlobal => end is FreeEnds.TargetStart or FreeEnds.TargetEnd,
        _ => Declared.HasFlag(end),
    };

    /// <summary>The score to maximise. Letters without a row score worst.</summary>
    public double Pair(char query, char target)
    {
        var (row, column) = (
            Letters.IndexOf(Plain(query), StringComparison.Ordinal),
            Letters.IndexOf(Plain(target), StringComparison.Ordinal));
        return row < 0 || column < 0
            ? Scores.Min(score => Sign * score)
            : Sign * Scores[(row * Letters.Length) + column];
    }

    public bool MayStart(int i, int j) =>
        IsLocal || i + j == 0 || (j == 0 && IsFree(FreeEnds.QueryStart)) || (i == 0 && IsFree(FreeEnds.TargetStart));

    public bool MayEnd(int i, int j, int m, int n) =>
        IsLocal || (i == m && j == n) || (j == n && IsFree(FreeEnds.QueryEnd))
            || (i == m && IsFree(FreeEnds.TargetEnd));

    public char Plain(char letter) => Letters.Length > 26 ? letter
        : char.ToUpperInvariant(letter) is var upper && upper == 'U' && Letters == "ACGT" ? 'T'
        : upper;

    public string Source(string name)
    {
        var rows = Scores.Chunk(Letters.Length)
            .Zip(Letters, (row, letter) => $"{letter} {string.Join(' ', row.Select(Show))}");
        var matrix = IsUniform
            ? $"\"{Letters}\", Match = {Show(Scores[0])}, Mismatch = {Show(Scores[1])}"
            : $"Table = \"{string.Join(' ', Letters.ToCharArray())}\\n{string.Join("\\n", rows)}\"";
        return $$"""
            [BioGen.SubstitutionMatrix({{matrix}}, IsDistance = {{(IsDistance ? "true" : "false")}})] public partial class {{name}}Matrix;
            [{{Gap}}] public partial class {{name}}Gap { {{Members}} }
            [BioGen.Aligner<{{name}}Matrix, {{name}}Gap>(BioGen.AlignmentMode.{{Mode}}, FreeEnds = (BioGen.FreeEnds){{(int)Declared}})] public partial class {{name}};
            """;
    }

    public override string ToString() => Source("Model");

    public static string Show(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}

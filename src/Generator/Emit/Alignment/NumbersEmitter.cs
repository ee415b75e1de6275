using BioGen.Generator.Declarations;
using BioGen.Generator.Declarations.Alignment;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Alignment;

namespace BioGen.Generator.Emit.Alignment;

/// <summary>Writes the classes of matrices and gaps, which hold numbers and no kernels.</summary>
internal static class NumbersEmitter
{
    private const string MatrixBase = "global::BioGen.SubstitutionMatrix";
    private const string GapBase = "global::BioGen.GapModel";

    public static string Matrix(TypeDeclaration type, MatrixModel matrix)
    {
        var declared = matrix.Declaration;
        var scores = matrix.IsUniform
            ? $" match: {Code.Number(declared.Match!.Value)}, mismatch: {Code.Number(declared.Mismatch!.Value)}"
            : $"\n[\n{Rows(matrix)}\n]";
        var options = (declared.Ambiguous is { } ambiguous ? $", ambiguous: {Code.Number(ambiguous.Value)}" : "")
            + (declared.IsDistance ? ", isDistance: true" : "");
        var docs = $"The {(declared.IsDistance ? "cost" : "score")} of each pair of {Code.Comment(matrix.Letters.Letters)}, "
            + $"from {Code.Number(matrix.Scores.Min())} to {Code.Number(matrix.Scores.Max())}. A row is the query's letter.";
        return Class(
            type,
            docs,
            Code.EmbeddedFile(matrix.FileText),
            MatrixBase,
            $"{Code.Text(matrix.Letters.Letters)},{scores}{options}");
    }

    public static string Gap(
        TypeDeclaration type,
        GapModel gap) => Class(type, AlignerDocs.CostOf(gap), "", GapBase, gap.Kind <= GapKind.Affine
        ? $"[{string.Join(", ", gap.Pieces.Select(piece => Piece(piece.Open, piece.Extend)))}]"
        : $"static length => Cost(length), isConcave: {(gap.Kind == GapKind.Concave ? "true" : "false")}");

    public static string MatrixStub(TypeDeclaration type, string reason) =>
        Stub(type, MatrixBase, "\"\", 0, 0", reason);

    public static string GapStub(TypeDeclaration type, string reason) =>
        Stub(type, GapBase, "null!, false", reason);

    public static string StubMembers(TypeDeclaration type, string arguments, string reason) => $$"""
        {{Constructor(type, arguments)}}

        /// <summary>Throws, because the declaration has an error.</summary>
        public static {{type.FullName}} Default => {{Code.Throw(reason)}};
        """;

    private static string Piece(double open, double extend) =>
        $"new global::BioGen.GapPiece(Open: {Code.Number(open)}, Extend: {Code.Number(extend)})";

    private static string Stub(TypeDeclaration type, string baseClass, string arguments, string reason) =>
        $"sealed partial class {type.Name} : {baseClass}\n{{\n{StubMembers(type, arguments, reason)}\n}}";

    private static string Class(
        TypeDeclaration type, string docs, string attributes, string baseClass, string arguments) => $$"""
        /// <remarks>{{docs}}</remarks>{{attributes}}
        sealed partial class {{type.Name}} : {{baseClass}}
        {
        {{Constructor(type, arguments)}}

        /// <summary>The declared numbers.</summary>
        public static {{type.FullName}} Default { get; } = new();
        }
        """;

    private static string Constructor(TypeDeclaration type, string arguments) =>
        $"private {type.Name}()\n: base({arguments})\n{{\n}}";

    private static string Rows(MatrixModel matrix)
    {
        var cells = matrix.Scores.Select(Code.Number).ToList();
        var (size, width) = (matrix.Letters.Count, cells.Max(cell => cell.Length));
        return Code.Lines(
            size,
            row =>
                $"/* {matrix.Letters.Letters[row]} */ {string.Join(", ", cells.Skip(row * size).Take(size).Select(cell => cell.PadLeft(width)))},");
    }
}

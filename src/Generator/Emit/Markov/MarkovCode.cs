using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Syntax;

namespace BioGen.Generator.Emit.Markov;

/// <summary>The pieces of code that all Markov models share.</summary>
internal static class MarkovCode
{
    public const string Kernels = "global::BioGen.Kernels";
    public const string Numbers = "global::System.ReadOnlySpan<double>";
    public const string Column = "global::System.Span<double>";
    public const string Codes = "global::System.ReadOnlySpan<byte>";
    public const string LaneConstraint = $"where TLanes : struct, {Kernels}.IPathLanes<TVector>";

    /// <summary>Longer lists are packed: the compiler takes some ten microseconds for each literal.</summary>
    public const int LongestList = 4096;

    public static IReadOnlyCollection<string> Members { get; } = ["Default", "WithNumbers", "GeneratedKernel"];

    /// <summary>The constructor, <c>Default</c> and the way to other numbers.</summary>
    public static string Model(TypeDeclaration type, MarkovShape shape, double[] numbers) =>
        Model(type, NumberList(shape, numbers));

    /// <summary>The same, with an expression for the numbers.</summary>
    public static string Model(TypeDeclaration type, string numbers) => $$"""
        private {{type.Name}}(double[] numbers) : base(GeneratedKernel.Instance, numbers)
        {
        }

        /// <summary>The model with its declared numbers.</summary>
        public static {{type.FullName}} Default { get; } = new(
        {{numbers}});

        /// <inheritdoc/>
        protected override {{type.FullName}} WithNumbers(double[] numbers) => new(numbers);
        """;

    public static string Stub(TypeDeclaration type, string baseClass, string reason) => $$"""
        /// <remarks>{{Code.Comment(reason)}}</remarks>
        sealed partial class {{type.Name}} : {{baseClass}}
        {
        private {{type.Name}}() : base(null!, [])
        {
        }

        /// <summary>Throws, since the declaration has an error.</summary>
        public static {{type.FullName}} Default => {{Code.Throw(reason)}};

        /// <inheritdoc/>
        protected override {{type.FullName}} WithNumbers(double[] numbers) => Default;
        }
        """;

    /// <summary>The source and target of each edge in turn.</summary>
    public static string EdgeList(HmmShape shape)
    {
        int[] ends = [.. shape.Edges.SelectMany(edge => new[] { edge.From, edge.To })];
        return ends.Length > LongestList
            ? Packed("int", ends, sizeof(int))
            : List(shape.Edges.GroupBy(edge => edge.From).SelectMany(row => Wrap(
                row.Select(edge => $"{Code.Number(edge.From)}, {Code.Number(edge.To)}"),
                row.Key == Edge.Border ? "from the start" : $"from {shape.States[row.Key].Name}")));
    }

    public static string List(IEnumerable<string> lines) => $"[\n{Code.Lines(lines)}\n]";

    /// <summary>Calls a generic method with the widest lanes that may be used.</summary>
    public static string OnLanes(string method, string paths, string arguments) => $"""
        var bits = {Kernels}.VectorWidth.Bits;
        {Code.Lines(3, i => $"{(i > 0 ? "else " : "")}if (bits == {512 >> i})\n{method}<{Kernels}.PathLanes{512 >> i}<{paths}>, global::System.Runtime.Intrinsics.Vector{512 >> i}<double>>({arguments});")}
        else
        {method}<{Kernels}.PathScalar<{paths}>, double>({arguments});
        """;

    /// <summary>The number of the word that <c>x[first]</c> and the codes after it spell.</summary>
    public static string WordIndex(int letters, int length, int first = 0) => string.Join(
        " + ",
        Enumerable.Range(0, length).Select(i => i == length - 1
            ? $"x[{first + i}]"
            : $"x[{first + i}] * {Code.Number(Math.Pow(letters, length - 1 - i))}"));

    /// <summary>Joins terms as a balanced tree, which is the shortest chain of dependent operations.</summary>
    public static string Tree(IReadOnlyList<string> terms, Func<string, string, string> join) => terms.Count == 1
        ? terms[0]
        : join(Tree([.. terms.Take(terms.Count / 2)], join), Tree([.. terms.Skip(terms.Count / 2)], join));

    /// <summary>The sum of products, or in logarithms the best of sums.</summary>
    public static string Merge(IEnumerable<(string X, string Y)> paths, bool keepsBest)
    {
        string[] terms = [.. paths.Select(path => $"{path.X} {(keepsBest ? '+' : '*')} {path.Y}")];
        return terms.Length == 0 ? (keepsBest ? "double.NegativeInfinity" : "0.0")
            : keepsBest ? Tree(terms, (x, y) => $"double.MaxNative({x}, {y})")
            : Tree(terms, (x, y) => y.Contains('+') ? $"{x} + ({y})" : $"{x} + {y}");
    }

    public static string NumberList(MarkovShape shape, double[] numbers) => numbers.Length > LongestList
        ? Packed("double", numbers, sizeof(double))
        : List(shape.Rows.SelectMany(row =>
            Wrap(numbers.Skip(row.Offset).Take(row.Outcomes.Count).Select(Code.Number), row.Name)));

    private static IEnumerable<string> Wrap(IEnumerable<string> items, string comment) => items
        .Select((item, index) => (item, Line: index / 8))
        .GroupBy(item => item.Line, item => item.item)
        .Select(line => $"{string.Join(", ", line)},{(line.Key == 0 ? $" // {Code.Comment(comment)}" : "")}");

    public static string Packed(string type, Array values, int size)
    {
        var bytes = new byte[values.Length * size];
        Buffer.BlockCopy(values, 0, bytes, 0, bytes.Length);
        for (var start = 0; start < bytes.Length && !BitConverter.IsLittleEndian; start += size)
            Array.Reverse(bytes, start, size);
        return $"{Kernels}.MarkovKernel.Unpack<{type}>(\"{Convert.ToBase64String(bytes)}\"u8, {values.Length})";
    }
}

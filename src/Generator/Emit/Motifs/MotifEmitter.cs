using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Motifs;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Motifs;

/// <summary>Writes a weight matrix's class.</summary>
internal sealed class MotifEmitter(TypeDeclaration type, MotifModel model)
{
    private const string Parameters = "global::BioGen.MotifCounts counts, double? pseudocount, double[]? background";

    /// <summary>Past this the JIT would stop inlining.</summary>
    private const int MaxUnrolledLookUps = 16;

    private const int Row = MotifShape.RowLength;

    private int Step => MotifShape.PositionsPerLookUp(model.Letters.Count);

    private bool IsUnrolled => model.Width > 0 && model.Width <= MaxUnrolledLookUps * Step;

    private string Name => type.Name.TrimStart('@');

    private string Alphabet => Code.Text(model.Letters.Letters);

    private string Names => $"Name = {Code.Text(model.Name ?? Name)}, Description = {Code.Text(model.Description)}";

    public static string Stub(TypeDeclaration type, string reason) => $$"""
        /// <remarks>{{Code.Comment(reason)}}</remarks>
        sealed partial class {{type.Name}} : global::BioGen.WeightMatrix<{{type.FullName}}>
        {
        private {{type.Name}}() : base(null!, null!, null, null)
        {
        }

        /// <summary>Throws, since the declaration has an error.</summary>
        public static {{type.FullName}} Default => {{Code.Throw(reason)}};

        /// <inheritdoc/>
        protected override {{type.FullName}} WithNumbers({{Parameters}}) => Default;
        }
        """;

    public string Emit() => $$"""
        /// <remarks>
        /// A weight matrix over {{Code.Comment(model.Letters.Letters)}}, {{Describe()}}:
        /// score(x) = Σ log₂(p(i, x[i]) / background(x[i])) bits.
        /// {{DescribeKernel()}}
        /// </remarks>
        sealed partial class {{type.Name}} : global::BioGen.WeightMatrix<{{type.FullName}}>
        {
        private {{type.Name}}({{Parameters}})
        : base(GeneratedKernel.Instance, counts, pseudocount, background)
        {
        }

        /// <summary>The matrix with its declared numbers.</summary>
        public static {{type.FullName}} Default { get; } = new(
        new global::BioGen.MotifCounts({{Alphabet}}, GeneratedKernel.Counts) { {{Names}} },
        pseudocount: {{(model.Pseudocount is { } pseudocount ? Code.Number(pseudocount) : "null")}},
        background: {{(model.Background is { } background ? $"[{Join(background)}]" : "null")}});

        /// <inheritdoc/>
        protected override {{type.FullName}} WithNumbers({{Parameters}}) =>
        new(counts, pseudocount, background);

        private sealed class GeneratedKernel()
        : {{Kernels}}.MotifKernel({{Code.Text(Name)}}, {{Alphabet}}, {{model.Width}})
        {
        public static readonly GeneratedKernel Instance = new();

        public static double[] Counts =>
        {{List(Enumerable.Range(0, model.Counts.Length / model.Letters.Count).Select(Position))}};

        {{Code.Optimised}}
        public override void Score({{Codes}} codes, {{Numbers}} table, {{Column}} scores)
        {
        unchecked
        {
        {{(IsUnrolled ? UnrolledScore() : LoopedScore)}}
        }
        }

        {{Code.Optimised}}
        public override void Filter<TLanes>(
        {{Codes}} words, global::System.ReadOnlySpan<sbyte> losses, global::System.Span<TLanes> slack)
        {
        {{(Step == 0 ? "// The alphabet is too large for a shuffle, so every window is scored." : Filter())}}
        }
        }
        }
        """;

    private const string LoopedScore = """
        var width = codes.Length - scores.Length + 1;
        for (var start = 0; start < scores.Length; start++)
        {
        var x = codes.Slice(start, width);
        var sum = 0.0;
        for (var position = 0; position < x.Length; position++)
        sum += table[x[position] * width + position];
        scores[start] = sum;
        }
        """;

    private static string Join(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(Code.Number));

    private string Position(int position) =>
        $"{Join(model.Counts.Skip(position * model.Letters.Count).Take(model.Letters.Count))},";

    private string Describe() => model.Width > 0 ? $"{model.Width} positions wide" : "of any width";

    private string DescribeKernel() => Step == 0
        ? "The alphabet is too large for vectors, so the scan is scalar."
        : $"The scan holds a window in each 8-bit lane, reads {(Step == 2 ? "two positions" : "one position")} with a "
            + $"shuffle, {(IsUnrolled ? "unrolled" : "in a loop")}, and rescores exactly what may be a hit.";

    private string UnrolledScore()
    {
        string[] terms = [.. Enumerable.Range(0, model.Width).Select(at => $"table[x[{at}] * {model.Width} + {at}]")];
        var pairs = terms.Select((term, at) => (term, at)).GroupBy(each => each.at / 2, each => each.term);
        return $$"""
            for (var start = 0; start < scores.Length; start++)
            {
            var x = codes.Slice(start, {{model.Width}});
            scores[start] = {{string.Join("\n+ ", pairs.Select(pair => $"({string.Join(" + ", pair)})"))}};
            }
            """;
    }

    private string Filter()
    {
        var lookUps = (model.Width + Step - 1) / Step;
        string LookUp(int index) =>
            $"- TLanes.LookUp(losses.Slice({index * Row}, {Row}), x.Slice({index * Step}, 64))";

        var unrolled = $$"""
            var x = words.Slice(vector * TLanes.Count, {{((lookUps - 1) * Step) + 64}});
            slack[vector] = full
            {{Code.Lines(IsUnrolled ? lookUps : 0, LookUp)}};
            """;
        var looped = $$"""
            var left = full;
            for (int row = 0, start = vector * TLanes.Count; row < losses.Length; row += {{Row}}, start += {{Step}})
            left -= TLanes.LookUp(losses.Slice(row, {{Row}}), words.Slice(start, 64));
            slack[vector] = left;
            """;
        return $$"""
            unchecked
            {
            {{(IsUnrolled ? $"losses = losses.Slice(0, {lookUps * Row});" : "")}}
            var full = TLanes.Broadcast(-1);
            for (var vector = 0; vector < slack.Length; vector++)
            {
            {{(IsUnrolled ? unrolled : looped)}}
            }
            }
            """;
    }
}

using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Profiles;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Profiles;

/// <summary>Writes a profile HMM's class.</summary>
internal sealed class ProfileHmmEmitter(TypeDeclaration type, ProfileModel model)
{
    private const string Parameters = "global::BioGen.ProfileParameters";

    private string Name => type.Name.TrimStart('@');

    private string Alphabet => Code.Text(model.Letters.Letters);

    private int Length => model.Numbers?.Length ?? 0;

    private string Mode => $"global::BioGen.ProfileMode.{(model.IsLocal ? "Local" : "WholeModel")}";

    public static string Stub(TypeDeclaration type, string reason) => $$"""
        /// <remarks>{{Code.Comment(reason)}}</remarks>
        sealed partial class {{type.Name}} : global::BioGen.ProfileHmm<{{type.FullName}}>
        {
        private {{type.Name}}() : base(null!, null!)
        {
        }

        /// <summary>Throws, since the declaration has an error.</summary>
        public static {{type.FullName}} Default => {{Code.Throw(reason)}};

        /// <inheritdoc/>
        protected override {{type.FullName}} WithNumbers({{Parameters}} parameters) => Default;
        }
        """;

    public string Emit() => $$"""
        /// <remarks>
        /// A profile HMM of {{(Length > 0 ? $"{Length} nodes" : "any length")}}
        /// over {{Code.Comment(model.Letters.Letters)}}.
        /// A domain covers {{(model.IsLocal ? "any stretch" : "all")}} of it. For letter i and node k,
        /// with + as max in Viterbi:
        /// <code>
        /// M(i, k) = odds(k, x[i]) · (B(i − 1) · entry + M(i − 1, k − 1) · MM + I(…) · IM + D(…) · DM)
        /// I(i, k) = M(i − 1, k) · MI + I(i − 1, k) · II
        /// D(i, k) = M(i, k − 1) · MD + D(i, k − 1) · DD
        /// </code>
        /// Nodes are striped over lanes, and forward runs {{(model.IsLocal ? "on scaled odds" : "in logarithms")}}.
        /// Scores are in doubles; a search runs two filters in 8-bit lanes, and then works in floats.
        /// </remarks>
        sealed partial class {{type.Name}} : global::BioGen.ProfileHmm<{{type.FullName}}>
        {
        private {{type.Name}}({{Parameters}} parameters) : base(GeneratedKernel.Instance, parameters)
        {
        }

        /// <summary>The profile with its declared numbers.</summary>
        public static {{type.FullName}} Default { get; } = new(GeneratedKernel.Declared());

        /// <inheritdoc/>
        protected override {{type.FullName}} WithNumbers({{Parameters}} parameters) => new(parameters);

        private sealed class GeneratedKernel()
        : {{Kernels}}.ProfileKernel({{Code.Text(Name)}}, {{Alphabet}}, {{Length}}, {{Mode}})
        {
        public static readonly GeneratedKernel Instance = new();

        {{ProfileKernelEmitter.Emit(Length)}}

        public static {{Parameters}} Declared()
        {
        {{(model.Numbers is { } numbers ? FromNumbers(numbers) : FromRows())}}
        }
        }
        }
        """;

    private static string Join(IEnumerable<double> numbers) => string.Join(", ", numbers.Select(Code.Number));

    private static string Table(List<double> numbers, int width) => numbers.Count > LongestList
        ? Packed("double", numbers.ToArray(), sizeof(double))
        : List(Enumerable.Range(0, numbers.Count / width)
            .Select(row => $"{Join(numbers.GetRange(row * width, width))},"));

    /// <summary>A class that is filled at run time starts as one node.</summary>
    private string FromRows() => $$"""
        string[] rows =
        {{List((model.Rows ?? [model.Letters.Letters.Substring(0, 1)]).Select(row => $"{Code.Text(row)},"))}};
        return {{Parameters}}.FromAlignment({{Alphabet}}, rows) with { Name = {{Code.Text(Name)}} };
        """;

    private string FromNumbers(HmmerProfile numbers) => $$"""
        double[] emissions =
        {{Table(numbers.Emissions, numbers.Letters.Length)}};
        double[] transitions =
        {{Table(numbers.Transitions, ProfileShape.Moves)}};
        return new {{Parameters}}({{Code.Text(numbers.Letters)}}, emissions, transitions)
        {
        Name = {{Code.Text(numbers.Name.Length > 0 ? numbers.Name : Name)}},
        Accession = {{Code.Text(numbers.Accession)}},
        Description = {{Code.Text(numbers.Description)}},
        GatheringBits = {{(numbers.Gathering is { } cutoffs ? $"({Join(cutoffs)})" : "null")}},
        Statistics = {{(numbers.Calibration is { } statistics ? $"new({Join(statistics)})" : "null")}},
        };
        """;
}

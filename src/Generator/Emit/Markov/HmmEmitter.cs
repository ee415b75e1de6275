using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Planning.Markov;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Markov;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>Writes a hidden Markov model's class.</summary>
internal static class HmmEmitter
{
    public static string BaseClass(TypeDeclaration type, bool isNumeric, bool hasStates = true) =>
        $"global::BioGen.{(isNumeric ? "NumericHmm" : "HiddenMarkovModel")}<{type.FullName}, {(hasStates ? $"{type.OwnerName}.State" : "int")}>";

    public static string Emit(TypeDeclaration type, HmmPlan plan, Valid<HmmShape> model)
    {
        var shape = plan.Shape;
        var states = shape.States.Select(state =>
            $"({Code.Text(state.Name)}, {Code.Text(state.Label)}, {Code.Text(state.Letters)}, {state.Order}),");
        return $$"""
            {{Docs(plan)}}
            sealed partial class {{type.Name}} : {{BaseClass(type, shape.Columns > 0)}}
            {
            {{Model(type, DeclaredNumbers(type, model))}}

            private sealed class GeneratedKernel() : {{Kernels}}.HmmKernel({{Code.Text(shape.Name)}}, {{Code.Text(shape.Letters.Letters)}}, States, Edges, {{plan.Width}}{{(HasExtras(shape) ? $", Visits, Distributions, {shape.Columns}" : "")}})
            {
            public static readonly GeneratedKernel Instance = new();

            // Name, label, the letters that it can emit, and the order of its chain.
            private static (string, string, string, int)[] States =>
            {{List(states)}};

            private static int[] Edges =>
            {{EdgeList(shape)}};

            {{(HasExtras(shape) ? Extras(shape) : "")}}

            {{Recurrences(plan)}}

            {{(shape.Columns > 0 ? DensityEmitter.Emit(shape) : "")}}

            {{(plan.Words is null ? "" : new WordEmitter(plan.Words).Emit())}}
            }
            }
            """;
    }

    private static bool HasExtras(HmmShape shape) => shape.Columns > 0 || shape.States.Any(HasVisits);

    private static bool HasVisits(StateShape state) => state.HasStay || state.Like >= 0 || state.WordLength > 0;

    private static string DeclaredNumbers(TypeDeclaration type, Valid<HmmShape> model)
    {
        var numbers = NumberList(model.Shape, model.Numbers);
        for (var state = 0; state < model.LengthMethods.Count; state++)
        {
            if (model.LengthMethods[state] is { } method)
                numbers = $"GeneratedKernel.Instance.WeighLengths({state}, length => {type.FullName}.{Code.Identifier(method)}(length),\n{numbers})";
        }

        return numbers;
    }

    private static string Extras(HmmShape shape)
    {
        var visits = shape.States.Select((state, index) => HasVisits(state)
            ? $"({index}, {Code.Number(state.Like)}, {state.WordLength}, {state.AtLeast}, {state.AtMost}), // {Code.Comment(state.Name)}"
            : "");
        var distributions = shape.Owners.SelectMany(state => shape.States[state].Distributions
            .Select(part => $"({state}, {part.Column}, \"{part.Family}\", {part.Size}),"));
        return $"""
            // State, the state that it emits like, the length of its words, and the fewest and most visits in a stay.
            private static (int, int, int, int, int)[] Visits =>
            {List(visits)};

            // State, column, family and the number of parameters.
            private static (int, int, string, int)[] Distributions =>
            {List(distributions)};
            """;
    }

    private static string Recurrences(HmmPlan plan) => plan.Kernel switch
    {
        StateKernel.Dense when plan.Shape.HasStays => "public override bool IsDense => true;",
        StateKernel.Dense => DenseEmitter.Emit(plan),
        StateKernel.Looped => "",
        _ => new SparseEmitter(plan).Emit(),
    };

    private static string Docs(HmmPlan plan) => $"""
        /// <remarks>
        /// <para>
        /// A hidden Markov model over {(plan.Shape.Columns > 0 ? $"{plan.Shape.Columns} columns of numbers" : Code.Comment(plan.Shape.Letters.Letters))} with {plan.Emitting} emitting and {plan.Shape.Silent.Length} silent states.
        /// Forward is f(t, j) = e(j, x[t]) · Σ f(t − 1, i) · a(i, j) over the declared transitions; Viterbi takes the maximum.
        /// {(plan.Shape.HasEnd ? "Every path finishes by a transition to the end." : $"A sequence may stop after any {(plan.Shape.Columns > 0 ? "position" : "letter")}.")}{Stays(plan.Shape)}
        /// </para>
        /// <para>
        /// {Describe(plan.Words)}{Describe(plan)}.
        /// </para>
        /// </remarks>
        """;

    private static string Stays(HmmShape shape) => !shape.HasStays
        ? ""
        : $"\n/// In {shape.States.Count(state => state.HasStay)} states a stay is scored whole, as in a semi-Markov model.";

    private static string Describe(WordPlan? words) => words is null
        ? "The kernel has "
        : $"The kernel keeps {words.Slots} live states in registers and steps {words.Word.Length} letters at a time.\n/// Near IUPAC codes it has ";

    private static string Describe(HmmPlan plan) => plan.Kernel switch
    {
        StateKernel.Dense => "the whole transition matrix in vector lanes",
        StateKernel.Banded =>
            $"{plan.Diagonals.Length} diagonals of the transition matrix in vector lanes, and a term for each of {plan.LooseArcs.Count()} other transitions",
        StateKernel.Unrolled => "a term for each transition",
        StateKernel.UnrolledByLetter => "a term for each transition into a state that can emit the letter",
        _ => "a loop over the transitions, which are too many and too irregular to unroll",
    };
}

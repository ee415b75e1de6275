using BioGen.Generator.Declarations;
using BioGen.Generator.Planning.Markov;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>Writes a hidden Markov model's class.</summary>
internal static class HmmEmitter
{
    public static string BaseClass(TypeDeclaration type, bool hasStates = true) =>
        $"global::BioGen.HiddenMarkovModel<{type.FullName}, {(hasStates ? $"{type.OwnerName}.State" : "int")}>";

    public static string Emit(TypeDeclaration type, HmmPlan plan, double[] numbers)
    {
        var shape = plan.Shape;
        var states = shape.States.Select(state =>
            $"({Code.Text(state.Name)}, {Code.Text(state.Label)}, {Code.Text(state.Letters)}, {state.Order}),");
        return $$"""
            {{Docs(plan)}}
            sealed partial class {{type.Name}} : {{BaseClass(type)}}
            {
            {{Model(type, shape, numbers)}}

            private sealed class GeneratedKernel() : {{Kernels}}.HmmKernel({{Code.Text(shape.Name)}}, {{Code.Text(shape.Letters.Letters)}}, States, Edges, {{plan.Width}})
            {
            public static readonly GeneratedKernel Instance = new();

            // Name, label, the letters that it can emit, and the order of its chain.
            private static (string, string, string, int)[] States =>
            {{List(states)}};

            private static int[] Edges =>
            {{EdgeList(shape)}};

            {{Recurrences(plan)}}

            {{(plan.Words is null ? "" : new WordEmitter(plan.Words).Emit())}}
            }
            }
            """;
    }

    private static string Recurrences(HmmPlan plan) => plan.Kernel switch
    {
        StateKernel.Dense => DenseEmitter.Emit(plan),
        StateKernel.Looped => "",
        _ => new SparseEmitter(plan).Emit(),
    };

    private static string Docs(HmmPlan plan) => $"""
        /// <remarks>
        /// <para>
        /// A hidden Markov model over {Code.Comment(plan.Shape.Letters.Letters)} with {plan.Emitting} emitting and {plan.Shape.Silent.Length} silent states.
        /// Forward is f(t, j) = e(j, x[t]) · Σ f(t − 1, i) · a(i, j) over the declared transitions; Viterbi takes the maximum.
        /// {(plan.Shape.HasEnd ? "Every path finishes by a transition to the end." : "A sequence may stop after any letter.")}
        /// </para>
        /// <para>
        /// {Describe(plan.Words)}{Describe(plan)}.
        /// </para>
        /// </remarks>
        """;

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

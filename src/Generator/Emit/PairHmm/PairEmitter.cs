using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.PairHmm;

/// <summary>
/// Writes a pair HMM's class: a loop for each state and direction, with the cells of an anti-diagonal in lanes.
/// </summary>
internal static class PairEmitter
{
    private const string Cells = $"in {Kernels}.PairStep cells";

    public static string BaseClass(TypeDeclaration type) => $"global::BioGen.PairHiddenMarkovModel<{type.FullName}>";

    public static string Emit(TypeDeclaration type, HmmShape shape, double[] numbers)
    {
        var steps = ((PairShape)shape).Steps;
        var folding = shape.Silent.Length > 0 ? " Silent states are folded into the steps between the others." : "";
        var states = shape.States.Select(state =>
            $"({Code.Text(state.Name)}, {Code.Text(state.Label)}, {Flag(state.Reads.HasFlag(Reads.Query))}, {Flag(state.Reads.HasFlag(Reads.Target))}),");
        return $$"""
            /// <remarks>
            /// A pair HMM over {{Code.Comment(shape.Letters.Letters)}}. With a the transitions and e the emissions, forward is as follows; Viterbi takes the maximum.
            /// <code>
            {{Code.Lines(shape.States.Count, state => $"/// {Code.Comment(Recurrence(shape, state))}")}}
            /// </code>
            /// The kernel works in logarithms, with the cells of an anti-diagonal in vector lanes.{{folding}}
            /// </remarks>
            sealed partial class {{type.Name}} : {{BaseClass(type)}}
            {
            {{Model(type, shape, numbers)}}

            private sealed class GeneratedKernel() : {{Kernels}}.PairKernel({{Code.Text(shape.Name)}}, {{Code.Text(shape.Letters.Letters)}}, States, Edges)
            {
            public static readonly GeneratedKernel Instance = new();

            // Name, label, and whether it emits into the query and the target.
            private static (string, string, bool, bool)[] States =>
            {{List(states)}};

            private static int[] Edges =>
            {{EdgeList(shape)}};

            {{Entry("Forward", "Into", "AllPathsInLogs")}}

            {{Entry("Backward", "OutOf", "AllPathsInLogs")}}

            {{Entry("Viterbi", "Into", "BestPath")}}

            {{Direction(shape, "Into", steps)}}

            {{Direction(shape, "OutOf", [.. steps.Select(edge => new Edge(edge.To, edge.From))])}}
            }
            }
            """;
    }

    private static string Flag(bool value) => value ? "true" : "false";

    private static string Recurrence(HmmShape shape, int index)
    {
        var state = shape.States[index];
        var before = state.Reads switch
        {
            Reads.Query => "i − 1, j",
            Reads.Target => "i, j − 1",
            Reads.Pair => "i − 1, j − 1",
            _ => "i, j",
        };
        var sources = Sources(shape.Edges, index)
            .Select(source => $"a · {shape.States[source.State].Name}({before})")
            .DefaultIfEmpty("0");
        return $"{state.Name}(i, j) = {(state.IsSilent ? "" : "e · ")}({string.Join(" + ", sources)})";
    }

    private static IEnumerable<(int State, int Edge)> Sources(IReadOnlyList<Edge> edges, int state) =>
        Enumerable.Range(0, edges.Count)
            .Where(edge => edges[edge].To == state && edges[edge].From != Edge.Border)
            .Select(edge => (edges[edge].From, edge));

    private static string Entry(string name, string direction, string paths) => $$"""
        public override void {{name}}({{Cells}})
        {
        {{OnLanes(direction, $"{Kernels}.{paths}", "cells")}}
        }
        """;

    /// <summary>The table has a row for each emitting state.</summary>
    private static string Direction(HmmShape shape, string name, IReadOnlyList<Edge> edges)
    {
        var rows = shape.Nodes(shape.Emitting.Length);
        string Fill(int state, int row) => State(
            $"{name}State{state}", row, shape.States[state].Reads,
            [.. Sources(edges, state).Select(source => (rows[source.State], source.Edge))]);

        return $$"""
        private static void {{name}}<TLanes, TVector>({{Cells}})
        {{LaneConstraint}}
        {
        {{string.Join("\n", shape.Emitting.Select(state => $"{name}State{state}<TLanes, TVector>(cells); // {Code.Comment(shape.States[state].Name)}"))}}
        }

        {{string.Join("\n\n", shape.Emitting.Select(Fill))}}
        """;
    }

    private static string State(string name, int state, Reads reads, (int State, int Edge)[] sources)
    {
        string Factors(int source) =>
            $"TLanes.Load(from, {At(sources[source].State)}), TLanes.Repeat(cells.Weights[{sources[source].Edge}])";
        return $$"""
            {{Code.Optimised}}
            private static void {{name}}<TLanes, TVector>({{Cells}})
            {{LaneConstraint}}
            {
            var from = cells.Before{{reads}};
            for (var k = 0; k < cells.Count; k += TLanes.Count)
            {
            var sum = {{(sources.Length == 0 ? "TLanes.Repeat(double.NegativeInfinity)" : $"TLanes.Times({Factors(0)})")}};
            {{Code.Lines(Math.Max(0, sources.Length - 1), source => $"sum = TLanes.PlusTimes(sum, {Factors(source + 1)});")}}
            TLanes.Store(TLanes.Times(sum, TLanes.Load(cells.To, {{At(state)}})), cells.To, {{At(state)}});
            }
            }
            """;
    }

    private static string At(int state) => state == 0 ? "k" : $"{state} * cells.Pitch + k";
}

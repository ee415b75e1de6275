using BioGen.Generator.Planning.Markov;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>
/// Writes the recurrence of a dense model: one vector-matrix product a letter, with targets in lanes.
/// </summary>
internal static class DenseEmitter
{
    public static string Emit(HmmPlan plan) => $$"""
        public override bool IsDense => true;

        public override void Forward({{Kernels}}.Walk walk)
        {
        {{OnLanes("Run", $"{Kernels}.AllPaths", "walk")}}
        }

        // The walk brings the transposed matrix.
        public override void Backward({{Kernels}}.Walk walk) => Forward(walk);

        public override void Viterbi({{Kernels}}.Walk walk)
        {
        {{OnLanes("Run", $"{Kernels}.BestPath", "walk")}}
        }

        {{Code.Optimised}}
        private static void Run<TLanes, TVector>({{Kernels}}.Walk walk)
        {{LaneConstraint}}
        {
        unchecked
        {
        while (walk.MoveNext())
        {
        var from = walk.From.Slice(0, {{plan.Emitting}});
        var to = walk.To;
        var emission = walk.Emission;
        for (var j = 0; j < {{plan.Width}}; j += {{plan.Tile}} * TLanes.Count)
        {
        {{Tile(plan)}}
        }
        }
        }
        }
        """;

    private static string Tile(HmmPlan plan)
    {
        var paired = plan.Emitting / 2 * 2;
        return $$"""
            // Even and odd sources have sums of their own, so that neither waits for the other.
            var a = walk.Weights.Slice(j);
            TVector source;
            {{Source(plan, "0", "0", v => $"var even{v} = TLanes.Times(source, ")}}
            {{Source(plan, "1", $"{plan.Width}", v => $"var odd{v} = TLanes.Times(source, ")}}
            for (var i = 2; i < {{paired}}; i += 2)
            {
            a = a.Slice({{2 * plan.Width}});
            {{Source(plan, "i", "0", v => $"even{v} = TLanes.PlusTimes(even{v}, source, ")}}
            {{Source(plan, "i + 1", $"{plan.Width}", v => $"odd{v} = TLanes.PlusTimes(odd{v}, source, ")}}
            }

            {{(paired < plan.Emitting ? Source(plan, $"{paired}", $"{2 * plan.Width}", v => $"even{v} = TLanes.PlusTimes(even{v}, source, ") : "")}}
            {{Code.Lines(plan.Tile, v => $"TLanes.Store(TLanes.Times(TLanes.Plus(even{v}, odd{v}), TLanes.Load(emission, {At("j", v)})), to, {At("j", v)});")}}
            """;
    }

    private static string Source(HmmPlan plan, string state, string row, Func<int, string> use) => $"""
        source = TLanes.Repeat(from[{state}]);
        {Code.Lines(plan.Tile, vector => $"{use(vector)}TLanes.Load(a, {At(row, vector)}));")}
        """;

    private static string At(string start, int vector) =>
        vector == 0 ? start : start == "0" ? $"{vector} * TLanes.Count" : $"{start} + {vector} * TLanes.Count";
}

using BioGen.Checks;
using BioGen.Generator.Planning.Markov;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>Writes the recurrences of a sparse model: its diagonals in lanes, and a term for each other edge.</summary>
internal sealed class SparseEmitter(HmmPlan plan)
{
    /// <summary>The JIT stops optimising very large methods.</summary>
    private const int TermsInPart = 160;

    private const string Arguments = "from, to, emission, a";

    private readonly int[] _states =
        [.. plan.Shape.Emitting, .. new int[plan.Width - plan.Emitting], .. plan.Shape.Silent];
    private readonly List<string> _parts = [];

    private bool IsBanded => plan.Kernel == StateKernel.Banded;

    public string Emit() => $"""
        {(IsBanded ? $"public override global::System.ReadOnlySpan<int> Diagonals => [{string.Join(", ", plan.Diagonals.Select(offset => Code.Number(offset)))}];" : "")}

        {Method(new Pass("Forward", 1, KeepsBest: false))}

        {Method(new Pass("Backward", -1, KeepsBest: false))}

        {Method(new Pass("Viterbi", 1, KeepsBest: true))}

        {string.Join("\n\n", _parts)}
        """;

    private string Method(Pass pass)
    {
        var signature = $"public override void {pass.Name}({Kernels}.Walk walk)";
        var head = !IsBanded ? $"{Code.Optimised}\n{signature}" : $$"""
            {{signature}}
            {
            {{OnLanes(pass.Name, $"{Kernels}.{(pass.KeepsBest ? "BestPath" : "AllPaths")}", "walk")}}
            }

            {{Code.Optimised}}
            private static void {{pass.Name}}<TLanes, TVector>({{Kernels}}.Walk walk)
            {{LaneConstraint}}
            """;
        return $$"""
            {{head}}
            {
            var a = walk.Weights.Slice({{plan.Diagonals.Length * plan.Width}}, {{plan.Shape.Edges.Count}});
            while (walk.MoveNext())
            {
            var from = walk.From.Slice(0, {{plan.Nodes}});
            var to = walk.To.Slice(0, {{plan.Nodes}});
            var emission = walk.Emission.Slice(0, {{plan.Width}});
            {{(IsBanded ? Band(pass) : "")}}
            {{(plan.Kernel == StateKernel.UnrolledByLetter ? ByLetter(pass) : Step(pass, Enumerable.Range(0, plan.Emitting)))}}
            }
            }
            """;
    }

    private string Band(Pass pass)
    {
        string Factors(int diagonal)
        {
            var offset = plan.Diagonals[diagonal] * pass.Direction;
            var source = offset == 0 ? "j" : $"j {(offset > 0 ? '-' : '+')} {Math.Abs(offset)}";
            return $"TLanes.Load(from, {source}), TLanes.Load(weights, {(diagonal == 0 ? "j" : $"j + {diagonal * plan.Width}")})";
        }

        return $$"""
            var weights = walk.Weights;
            for (var j = 0; j < {{plan.Width}}; j += TLanes.Count)
            {
            var sum = TLanes.Times({{Factors(0)}});
            {{Code.Lines(plan.Diagonals.Length - 1, diagonal => $"sum = TLanes.PlusTimes(sum, {Factors(diagonal + 1)});")}}
            TLanes.Store(TLanes.Times(sum, TLanes.Load(emission, j)), to, j);
            }

            """;
    }

    private string ByLetter(Pass pass) => $$"""
        {{(pass.KeepsBest ? "to.Fill(double.NegativeInfinity);" : "to.Clear();")}}
        {{Code.Lines(plan.Shape.Letters.Count, letter => $"{(letter > 0 ? "else " : "")}if (walk.Letter == {letter})\n{{\n{Step(pass, plan.Shape.LiveAt(letter))}\n}}")}}
        else
        {
        {{Step(pass, Enumerable.Range(0, plan.Emitting))}}
        }
        """;

    /// <summary>
    /// The silent states in their order, then the given emitting ones; in methods of their own if they are many.
    /// </summary>
    private string Step(Pass pass, IEnumerable<int> emitting)
    {
        var into = plan.LooseArcs
            .Select(arc => pass.Direction > 0 ? arc : new Arc(arc.To, arc.From, arc.Index))
            .ToLookup(arc => arc.To);
        var silent = Enumerable.Range(plan.Width, plan.Shape.Silent.Length);
        var nodes = (pass.Direction > 0 ? silent : silent.Reverse())
            .Concat(emitting.Where(node => !IsBanded || into.Contains(node)));
        var bodies = SplitIntoParts(nodes, into)
            .Select(part => Code.Lines(part.Select(node => Statement(pass, node, into[node], part))))
            .ToList();
        return bodies.Count == 1 && plan.Kernel != StateKernel.UnrolledByLetter
            ? bodies[0]
            : Code.Lines(bodies.Select(body => Part(pass, body)));
    }

    private static List<List<int>> SplitIntoParts(IEnumerable<int> nodes, ILookup<int, Arc> into)
    {
        var parts = new List<List<int>>();
        var (terms, part) = (0, -1);
        foreach (var node in nodes)
        {
            terms += 1 + into[node].Count();
            if (terms / TermsInPart > part)
                parts.Add([]);
            part = terms / TermsInPart;
            parts[parts.Count - 1].Add(node);
        }

        return parts;
    }

    private string Statement(Pass pass, int node, IEnumerable<Arc> arcs, IEnumerable<int> part)
    {
        // A silent state of the same part is still in a register.
        string Source(int source) =>
            source < plan.Width ? $"from[{source}]" : part.Contains(source) ? $"s{source}" : $"to[{source}]";
        var paths = Merge(
            arcs.OrderBy(arc => arc.From).Select(arc => (Source(arc.From), $"a[{arc.Index}]")), pass.KeepsBest);
        var emitted = pass.KeepsBest ? $"emission[{node}] + {paths}" : $"emission[{node}] * ({paths})";
        var statement = node >= plan.Width
            ? $"{(part.Any(other => Feeds(pass, node, other)) ? $"var s{node} = " : "")}to[{node}] = {paths}"
            : !IsBanded ? $"to[{node}] = {emitted}"
            : pass.KeepsBest ? $"to[{node}] = double.MaxNative(to[{node}], {emitted})"
            : $"to[{node}] += {emitted}";
        return $"{statement}; // {Code.Comment(plan.Shape.States[_states[node]].Name)}";
    }

    private bool Feeds(Pass pass, int node, int other) =>
        Edges.Contains(
            pass.Direction > 0 ? new Edge(_states[node], _states[other]) : new Edge(_states[other], _states[node]));

    private HashSet<Edge> Edges => field ??= [.. plan.Shape.Edges];

    /// <summary>Slices of constant length let the JIT drop every bounds check.</summary>
    private string Part(Pass pass, string body)
    {
        var name = $"{pass.Name}Part{_parts.Count}";
        _parts.Add($$"""
            {{Code.Optimised}}
            private static void {{name}}({{Numbers}} from, {{Column}} to, {{Numbers}} emission, {{Numbers}} a)
            {
            from = from.Slice(0, {{plan.Nodes}});
            to = to.Slice(0, {{plan.Nodes}});
            emission = emission.Slice(0, {{plan.Width}});
            a = a.Slice(0, {{plan.Shape.Edges.Count}});
            {{body}}
            }
            """);
        return $"{name}({Arguments});";
    }

    private sealed record Pass(string Name, int Direction, bool KeepsBest);
}

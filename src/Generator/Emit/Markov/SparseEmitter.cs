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

    private const string SumOfLogs = $"{Kernels}.PathScalar<{Kernels}.AllPathsInLogs>.Plus";

    private readonly int[] _states =
        [.. plan.Shape.Emitting, .. new int[plan.Width - plan.Emitting], .. plan.Shape.Silent];
    private readonly List<string> _parts = [];

    private bool IsBanded => plan.Kernel == StateKernel.Banded;

    public string Emit() => $"""
        {(IsBanded ? $"public override global::System.ReadOnlySpan<int> Diagonals => [{string.Join(", ", plan.Diagonals.Select(offset => Code.Number(offset)))}];" : "")}

        {(plan.Shape.HasStays ? "" : string.Join("\n\n", Walks.Select(Method)))}

        {(plan.StepsInLogs ? string.Join("\n\n", SingleSteps.Select(SingleStep)) : "")}

        {string.Join("\n\n", _parts)}
        """;

    private static Pass[] Walks => [new("Forward", 1, false), new("Backward", -1, false), new("Viterbi", 1, true)];

    private static IEnumerable<Pass> SingleSteps =>
        Walks.Select(pass => pass with { Name = $"Step{pass.Name}", IsSingleStep = true });

    /// <summary>The transitions alone, in logarithms.</summary>
    private string SingleStep(Pass pass) => $$"""
        {{Code.Optimised}}
        public override void {{pass.Name}}({{Numbers}} from, {{Column}} to, {{Numbers}} weights)
        {
        var a = weights.Slice({{plan.Diagonals.Length * plan.Width}}, {{plan.Shape.Edges.Count}});
        from = from.Slice(0, {{plan.Nodes}});
        to = to.Slice(0, {{plan.Nodes}});
        {{(IsBanded ? Band(pass).Replace("TLanes", $"{Kernels}.LogLanes<{Kernels}.{(pass.KeepsBest ? "BestPath" : "AllPathsInLogs")}>") : "")}}
        {{Step(pass, Enumerable.Range(0, plan.Emitting))}}
        }
        """;

    /// <summary>Each step waits for the one before, so it should not wait for a store and a load too.</summary>
    private string InRegisters(Pass pass)
    {
        var into = ArcsInto(pass);
        string Paths(int node) => Merge(
            into[node].OrderBy(arc => arc.From).Select(arc => ($"f{arc.From}", $"a[{arc.Index}]")), pass.KeepsBest);
        return $$"""
            {{Code.Optimised}}
            public override void {{pass.Name}}({{Kernels}}.Walk walk)
            {
            if (!walk.MoveNext())
            return;
            var a = walk.Weights.Slice(0, {{plan.Shape.Edges.Count}});
            {{Code.Lines(plan.Emitting, node => $"var f{node} = walk.From[{node}];")}}
            do
            {
            var to = walk.To.Slice(0, {{plan.Nodes}});
            var emission = walk.Emission.Slice(0, {{plan.Width}});
            {{Code.Lines(plan.Emitting, node => $"var t{node} = emission[{node}] {(pass.KeepsBest ? '+' : '*')} ({Paths(node)}); // {NameOf(node)}")}}
            {{Code.Lines(plan.Emitting, node => $"to[{node}] = f{node} = t{node};")}}
            } while (walk.MoveNext());
            }
            """;
    }

    private ILookup<int, Arc> ArcsInto(Pass pass) => plan.LooseArcs
        .Select(arc => pass.Direction > 0 ? arc : new Arc(arc.To, arc.From, arc.Index))
        .ToLookup(arc => arc.To);

    private string NameOf(int node) => Code.Comment(plan.Shape.States[_states[node]].Name);

    private string Method(Pass pass)
    {
        if (plan.KeepsColumnInRegisters)
            return InRegisters(pass);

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
            {{(pass.IsSingleStep ? "" : "var weights = walk.Weights;")}}
            for (var j = 0; j < {{plan.Width}}; j += TLanes.Count)
            {
            var sum = TLanes.Times({{Factors(0)}});
            {{Code.Lines(plan.Diagonals.Length - 1, diagonal => $"sum = TLanes.PlusTimes(sum, {Factors(diagonal + 1)});")}}
            TLanes.Store({{(pass.IsSingleStep ? "sum" : "TLanes.Times(sum, TLanes.Load(emission, j))")}}, to, j);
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
        var into = ArcsInto(pass);
        var silent = Enumerable.Range(plan.Width, plan.Shape.Silent.Length);
        var nodes = (pass.Direction > 0 ? silent : silent.Reverse())
            .Concat(emitting.Where(node => !IsBanded || into.Contains(node)));
        var bodies = SplitIntoParts(nodes, into, pass.SumsLogs ? TermsInPart / 4 : TermsInPart)
            .Select(part => Code.Lines(part.Select(node => Statement(pass, node, into[node], part))))
            .ToList();
        return bodies.Count == 1 && plan.Kernel != StateKernel.UnrolledByLetter
            ? bodies[0]
            : Code.Lines(bodies.Select(body => Part(pass, body)));
    }

    private static List<List<int>> SplitIntoParts(IEnumerable<int> nodes, ILookup<int, Arc> into, int size)
    {
        var parts = new List<List<int>>();
        var (terms, part) = (0, -1);
        foreach (var node in nodes)
        {
            terms += 1 + into[node].Count();
            if (terms / size > part)
                parts.Add([]);
            part = terms / size;
            parts[parts.Count - 1].Add(node);
        }

        return parts;
    }

    private string Statement(Pass pass, int node, IEnumerable<Arc> arcs, IEnumerable<int> part)
    {
        // A silent state of the same part is still in a register.
        string Source(int source) =>
            source < plan.Width ? $"from[{source}]" : part.Contains(source) ? $"s{source}" : $"to[{source}]";
        var terms = arcs.OrderBy(arc => arc.From).Select(arc => (X: Source(arc.From), Y: $"a[{arc.Index}]")).ToList();
        var paths = pass.SumsLogs && terms.Count > 0
            ? Tree([.. terms.Select(term => $"{term.X} + {term.Y}")], (x, y) => $"{SumOfLogs}({x}, {y})")
            : Merge(terms, pass.KeepsBest || pass.SumsLogs);
        var emitted = pass.IsSingleStep ? paths
            : pass.KeepsBest ? $"emission[{node}] + {paths}"
            : $"emission[{node}] * ({paths})";
        var statement = node >= plan.Width
            ? $"{(part.Any(other => Feeds(pass, node, other)) ? $"var s{node} = " : "")}to[{node}] = {paths}"
            : !IsBanded ? $"to[{node}] = {emitted}"
            : pass.KeepsBest ? $"to[{node}] = double.MaxNative(to[{node}], {emitted})"
            : pass.SumsLogs ? $"to[{node}] = {SumOfLogs}(to[{node}], {emitted})"
            : $"to[{node}] += {emitted}";
        return $"{statement}; // {NameOf(node)}";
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
            private static void {{name}}({{Numbers}} from, {{Column}} to, {{(pass.IsSingleStep ? "" : $"{Numbers} emission, ")}}{{Numbers}} a)
            {
            from = from.Slice(0, {{plan.Nodes}});
            to = to.Slice(0, {{plan.Nodes}});
            {{(pass.IsSingleStep ? "" : $"emission = emission.Slice(0, {plan.Width});")}}
            a = a.Slice(0, {{plan.Shape.Edges.Count}});
            {{body}}
            }
            """);
        return $"{name}(from, to, {(pass.IsSingleStep ? "" : "emission, ")}a);";
    }

    private sealed record Pass(string Name, int Direction, bool KeepsBest)
    {
        public bool IsSingleStep { get; init; }

        public bool SumsLogs => IsSingleStep && !KeepsBest;
    }
}

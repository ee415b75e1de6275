using BioGen.Checks;
using BioGen.Generator.Syntax;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>
/// Writes the emissions of a model of numbers, with positions in lanes: ln e = Σ over columns of ln Σ over the
/// column's components. States with the same families on the same columns share a method.
/// </summary>
internal static class DensityEmitter
{
    private const string Vector = "global::System.Numerics.Vector<double>";

    private const string Parameters =
        $"global::System.ReadOnlySpan<{Vector}> values, global::System.ReadOnlySpan<{Kernels}.Density> densities, global::System.Span<{Vector}> logs";

    /// <summary>More columns go into further methods, since the JIT stops inlining in a large one.</summary>
    private const int TermsInPart = 8;

    public static string Emit(HmmShape shape)
    {
        var kinds = shape.Owners
            .GroupBy(
                state => string.Concat(shape.States[state].Distributions.Select(part => (part.Column, part.Family))))
            .Select((same, index) => (States: same, Name: $"Emit{index}", Parts: Split(shape.States[same.First()])))
            .ToList();
        var cases = kinds.Select(kind => $$"""
            {{string.Join(" ", kind.States.Select(state => $"case {state}:"))}}
            {
            {{Code.Lines(kind.Parts.Count, part => $"{kind.Name}Part{part}(values, densities, logs);")}}
            break;
            }
            """);
        var methods = kinds.SelectMany(kind => kind.Parts
            .Select((terms, part) => Method($"{kind.Name}Part{part}", terms, shape.Columns, isFirst: part == 0)));
        return $$"""
            public override void Emit(int state, {{Parameters}})
            {
            switch (state)
            {
            {{Code.Lines(cases)}}
            }
            }

            {{string.Join("\n\n", methods)}}
            """;
    }

    private static List<List<ColumnTerms>> Split(StateShape state)
    {
        var (parts, first) = (new List<List<ColumnTerms>>(), 0);
        foreach (var column in state.Distributions.GroupBy(part => part.Column))
        {
            if (parts.Count == 0 || first - parts[parts.Count - 1][0].First >= TermsInPart)
                parts.Add([]);
            parts[parts.Count - 1].Add(new(column.Key, first, [.. column.Select(part => part.Family)]));
            first += column.Count();
        }

        return parts;
    }

    private static string Method(string name, List<ColumnTerms> columns, int width, bool isFirst)
    {
        var last = columns[columns.Count - 1];
        return $$"""
            {{Code.Optimised}}
            private static void {{name}}({{Parameters}})
            {
            densities = densities.Slice(0, {{last.First + last.Families.Length}});
            for (var t = 0; t < logs.Length; t++)
            {
            var x = values.Slice(t * {{2 * width}}, {{2 * width}});
            {{Code.Lines(columns.Count, index => $"{(index == 0 ? "var sum =" : "sum +=")} {Term(columns[index])};")}}
            logs[t] {{(isFirst ? "=" : "+=")}} sum;
            }
            }
            """;
    }

    private static string Term(ColumnTerms column)
    {
        var x = $"x[{2 * column.Index}]";
        string[] components = [.. column.Families.Select((family, index) => family switch
        {
            Family.LogLikelihood => x,
            Family.Poisson or Family.NegativeBinomial =>
                $"densities[{column.First + index}].{family}({x}, x[{(2 * column.Index) + 1}])",
            _ => $"densities[{column.First + index}].{family}({x})",
        })];
        var mixture = Tree(components, (a, b) => $"{Kernels}.LogLanes<{Kernels}.AllPathsInLogs>.Plus({a}, {b})");
        return $"{Kernels}.Density.UnlessMissing({x}, {mixture})";
    }

    /// <param name="Index">The column.</param>
    /// <param name="First">The index of its first component among the state's distributions.</param>
    /// <param name="Families">Those of its components.</param>
    private sealed record ColumnTerms(int Index, int First, Family[] Families);
}

using BioGen.Generator.Validation.Automata;

namespace BioGen.Generator.Planning.Automata;

/// <summary>Orders the states so that each is computed after all that it depends on within its column.</summary>
internal static class StateOrder
{
    /// <summary>The order of the steps that take nothing.</summary>
    public static List<int> InCell(StepGraph graph)
    {
        var reach = graph.Used.Select(state => graph.Reach(state, step => step.IsEmpty)).ToList();
        return [.. graph.Used.OrderBy(state => reach.Count(reached => reached.Contains(state)))];
    }

    /// <summary>
    /// The strongly connected components of the steps that take no target letter, in topological order. The states of
    /// one must share a loop down the column; within it, they are ordered by the steps that take nothing.
    /// </summary>
    public static IEnumerable<IReadOnlyList<int>> Components(StepGraph graph)
    {
        var inColumn =
            graph.Used.ToDictionary(state => state, state => graph.Reach(state, step => step.TargetLetters == 0));
        var inCell = InCell(graph);

        // A state has more ancestors than any of its ancestors outside its own component.
        int Ancestors(int state) => inColumn.Values.Count(reached => reached.Contains(state));

        return graph.Used
            .GroupBy(state =>
                graph.Used.First(other => inColumn[state].Contains(other) && inColumn[other].Contains(state)))
            .OrderBy(component => Ancestors(component.Key))
            .Select(component => component.OrderBy(inCell.IndexOf).ToList());
    }
}

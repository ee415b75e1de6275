using BioGen.Generator.Validation.Automata;

namespace BioGen.Generator.Planning.Automata;

/// <summary>Orders the states so that each is computed after all that it depends on within its column.</summary>
internal static class StateOrder
{
    /// <summary>
    /// The strongly connected components of the steps that take no target letter, in topological order. The states of
    /// one must share a loop down the column; within it, they are ordered by the steps that take nothing.
    /// </summary>
    public static IEnumerable<IReadOnlyList<int>> Components(StepGraph graph)
    {
        var inColumn =
            graph.Used.ToDictionary(state => state, state => graph.Reach(state, step => step.TargetLetters == 0));
        var inCell = graph.Used.ToDictionary(state => state, state => graph.Reach(state, step => step.IsEmpty));

        // A state has more ancestors than any of its ancestors outside its own component.
        int Ancestors(Dictionary<int, HashSet<int>> reach, int state) =>
            reach.Values.Count(reached => reached.Contains(state));

        return graph.Used
            .GroupBy(state =>
                graph.Used.First(other => inColumn[state].Contains(other) && inColumn[other].Contains(state)))
            .OrderBy(component => Ancestors(inColumn, component.Key))
            .Select(component => component.OrderBy(state => Ancestors(inCell, state)).ToList());
    }
}

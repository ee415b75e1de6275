using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Markov;

namespace BioGen.Automata;

/// <summary>Draws an automaton in Graphviz's DOT language.</summary>
internal static class AutomatonDot
{
    public static string Write(AutomatonModel model) => $$"""
        digraph {{DotWriter.Text(model.Kernel.Name)}} {
          rankdir=LR;
          node [fontname="Helvetica", fontsize=11, shape=box, style="rounded,filled", fillcolor="#dbe9f6"];
          edge [fontname="Helvetica", fontsize=9, color="#555555"];
        {{string.Concat(Lines(model).Select(line => $"  {line};\n"))}}}

        """;

    /// <summary>A final state has a double border, and an arrow is labelled with the letters that it takes.</summary>
    private static IEnumerable<string> Lines(AutomatonModel model)
    {
        yield return "start [shape=plaintext, style=\"\"]";
        foreach (var (index, state) in model.Kernel.States.Index())
        {
            yield return $"s{index} [label={DotWriter.Text(state.Name)}{(state.IsFinal ? ", peripheries=2" : "")}]";
            if (state.IsInitial)
                yield return $"start -> s{index}";
        }

        foreach (var (number, step) in model.Kernel.Steps.Index())
        {
            var score = string.Join(" + ", ScoreParts(model, step, model.Steps[number].Score));
            yield return $"s{step.From} -> s{step.To} [label={DotWriter.Text($"{step.Query.Letters}:{step.Target.Letters}  {score}".TrimEnd())}]";
        }
    }

    private static IEnumerable<string> ScoreParts(AutomatonModel model, KernelStep step, double constant)
    {
        if (constant != 0)
            yield return ScoreLimits.Show(constant);
        if (step.Matrix is { } matrix)
            yield return model.Matrices[matrix].GetType().Name;
        if (step.Method is { } method)
            yield return model.Methods[method].Name;
        foreach (var track in new[] { step.Query.Track, step.Target.Track }.OfType<int>())
            yield return model.Tracks[track].Name;
    }
}

using BioGen.Cli.Frame;

namespace BioGen.Cli.Commands.Hmm;

internal sealed class DrawCommand()
    : HmmCommand(
        "draw",
        "Draw the model's states and transitions in Graphviz's DOT.",
        "biogen hmm draw --model Casino.cs | dot -Tsvg > casino.svg")
{
    protected override void Run(Job job, IMarkovModel model) => job.Output.WriteLine(model.ToDot().TrimEnd());
}

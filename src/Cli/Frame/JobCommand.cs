using System.CommandLine;
using System.Text;

namespace BioGen.Cli.Frame;

/// <summary>
/// A command that does work. It parses, calls the toolkit and prints; the <see cref="Job"/> does the rest.
/// </summary>
internal abstract class JobCommand : Command
{
    /// <param name="name">The word that calls it.</param>
    /// <param name="description">What it does, for the help.</param>
    /// <param name="examples">Whole calls; the first also appears in the help of the commands above it.</param>
    protected JobCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        Options.Add(OutputPath);
        Options.Add(Threads);
        Options.Add(Encoding);
    }

    public IReadOnlyList<string> Examples { get; }

    public Option<string?> OutputPath { get; } = Parameters.File(
        "--output", "Write the results to this file, whole or not at all.", "-o");

    public Option<int?> Threads { get; } = Parameters.Count(
        "--threads", "How many threads work; the results are the same. [default: all cores]", 1, 1024);

    public Option<Encoding?> Encoding { get; } = Parameters.Encoding();

    public abstract void Run(Job job);

    protected void AddAll(params ReadOnlySpan<Symbol> parameters)
    {
        foreach (var parameter in parameters)
        {
            if (parameter is Argument argument)
                Arguments.Add(argument);
            else
                Options.Insert(Options.IndexOf(OutputPath), (Option)parameter);
        }
    }
}

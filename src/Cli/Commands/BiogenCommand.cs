using System.CommandLine;
using BioGen.Cli.Commands.Families;
using BioGen.Cli.Commands.Hmm;
using BioGen.Cli.Commands.Splicing;
using BioGen.Cli.Commands.Stats;
using BioGen.Cli.Commands.Trees;

namespace BioGen.Cli.Commands;

/// <summary>The root of all commands.</summary>
internal static class BiogenCommand
{
    private static readonly (string Name, Func<Command> Create)[] Commands =
    [
        ("align", () => new AlignCommand()),
        ("splice", () => new SpliceCommand()),
        ("cpg", () => new CpGCommand()),
        ("hmm", HmmCommand.Group),
        ("search", () => new SearchCommand()),
        ("merge", () => new MergeCommand()),
        ("shuffle", () => new ShuffleCommand()),
        ("msa", () => new MsaCommand()),
        ("motif", MotifBuildCommand.Group),
        ("profile", ProfileBuildCommand.Group),
        ("tree", () => new TreeCommand()),
        ("evolve", () => new EvolveCommand()),
        ("presence", () => new PresenceCommand()),
        ("genes", () => new GenesCommand()),
        ("stats", StatsCommand.Group),
        ("dotplot", () => new DotPlotCommand()),
    ];

    /// <summary>
    /// With only the command that the call names, if it names one: building all would slow every start.
    /// </summary>
    public static Command Create(string? named = null)
    {
        var root = new Command("biogen", "Sequence analysis on real files, with stock models or your own.");
        var isKnown = Array.Exists(Commands, command => command.Name == named);
        foreach (var (name, create) in Commands)
        {
            if (!isKnown || name == named)
                root.Add(create());
        }

        return root;
    }
}

using System.CommandLine;
using BioGen.Cli.Commands.Families;
using BioGen.Cli.Commands.Hmm;
using BioGen.Cli.Commands.Stats;
using BioGen.Cli.Commands.Trees;

namespace BioGen.Cli.Commands;

/// <summary>The root of all commands.</summary>
internal static class BiogenCommand
{
    public static Command Create() => new("biogen", "Sequence analysis on real files, with stock models or your own.")
    {
        new AlignCommand(),
        new CpGCommand(),
        HmmCommand.Group(),
        new SearchCommand(),
        new MergeCommand(),
        new MsaCommand(),
        new TreeCommand(),
        new EvolveCommand(),
        new PresenceCommand(),
        MotifBuildCommand.Group(),
        ProfileBuildCommand.Group(),
        new ShuffleCommand(),
        new GenesCommand(),
        StatsCommand.Group(),
        new DotPlotCommand(),
    };
}

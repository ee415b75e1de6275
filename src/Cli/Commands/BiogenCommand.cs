using System.CommandLine;

namespace BioGen.Cli.Commands;

/// <summary>The root of all commands.</summary>
internal static class BiogenCommand
{
    public static Command Create() => new("biogen", "Sequence analysis on real files, with stock models or your own.")
    {
    };
}

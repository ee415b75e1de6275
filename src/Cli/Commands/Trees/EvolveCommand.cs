using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Cli.Commands.Trees;

internal sealed class EvolveCommand : JobCommand
{
    private readonly Argument<string> _tree = Parameters.Input(
        "TREE", "Newick, with lengths in substitutions a site; - is standard input.");
    private readonly Option<int?> _length = Parameters.Count(
        "--length", "The letters in each sequence. [default: 1000]", 1, 100_000_000);
    private readonly Option<string?> _alphabet = Parameters.Text(
        "--alphabet", "LETTERS", "The letters that evolve. [default: ACGT]");
    private readonly Option<int?> _seed = Parameters.Count(
        "--seed", "The same seed gives the same sequences. [default: 1]");
    private readonly PickOption _pick = new();

    public EvolveCommand()
        : base(
            "evolve",
            "Simulate Jukes–Cantor evolution along a tree.",
            "biogen evolve tree.nwk --length 500 --seed 7") =>
        AddAll(_tree, _pick.Option, _length, _alphabet, _seed);

    public override void Run(Job job)
    {
        var tree = _pick.One(job, job.Get(_tree), TreeInput.ReadTrees(job, job.Get(_tree)));
        MsaWriter.Write(job.Output, JukesCantor.Simulate(
            tree, job.Get(_length) ?? 1000, job.Get(_alphabet) ?? Alphabets.Dna, job.Get(_seed) ?? 1));
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;

namespace BioGen.Cli.Pairwise;

/// <summary>The options that give the cost of a gap of k letters.</summary>
internal sealed class GapOptions
{
    private readonly Option<double?> _open = Cost(
        "--open", "A gap of k letters costs open + extend·k, as in BLAST. [default: 5 for DNA, 11 for protein]");
    private readonly Option<double?> _first = Cost("--first", "Or it costs first + extend·(k − 1), as in EMBOSS.");
    private readonly Option<double?> _extend = Cost(
        "--extend", "The cost of each letter in a gap. [default: 2 for DNA, 1 for protein]");
    private readonly Option<double?> _linear = Cost("--linear", "A gap costs linear·k, and nothing to open.");
    private readonly Option<double?> _secondOpen = Cost(
        "--open2", "With --extend2, a second piece: a gap costs the less of the two.");
    private readonly Option<double?> _secondExtend = Cost("--extend2", "The second piece's cost for each letter.");
    private readonly Option<double?> _logarithm = Cost(
        "--log", "Adds log·ln(k) to a gap's cost; --extend is then 0 unless given.");

    public Option[] All => [_open, _first, _extend, _linear, _secondOpen, _secondExtend, _logarithm];

    /// <param name="job">The job.</param>
    /// <param name="usual">What suits the matrix, for the costs that are not given.</param>
    public GapModel Read(Job job, GapPiece usual)
    {
        if (job.Get(_linear) is { } linear)
        {
            job.Refuse(_linear.Name, _open, _first, _extend, _secondOpen, _secondExtend, _logarithm);
            return GapModel.Linear(linear);
        }

        job.Require(_secondOpen, _secondExtend);
        job.Require(_secondExtend, _secondOpen);
        if (job.Has(_open))
            job.Refuse(_open.Name, _first);

        var extend = job.Get(_extend) ?? (job.Has(_logarithm) ? 0 : usual.Extend);
        if (job.Get(_first) < extend)
            throw new UsageException(
                $"--first {job.Get(_first)} is less than the {extend} that each further letter costs; lower --extend");

        var piece = job.Get(_first) is { } first
            ? GapPiece.FromFirst(first, extend)
            : new GapPiece(job.Get(_open) ?? usual.Open, extend);
        if (job.Get(_logarithm) is { } factor)
        {
            job.Refuse(_logarithm.Name, _secondOpen);
            return GapModel.Concave(length => piece.Open + (piece.Extend * length) + (factor * Math.Log(length)));
        }

        return job.Get(_secondOpen) is { } open
            ? GapModel.Affine(piece, new GapPiece(open, job.Get(_secondExtend)!.Value))
            : GapModel.Affine(piece);
    }

    private static Option<double?> Cost(string name, string description) =>
        Parameters.Number(name, description, 0, 1e9);
}

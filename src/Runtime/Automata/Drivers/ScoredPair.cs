using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>
/// The table of one call. Its cell (row, column) lies after that many letters of the query and of the target.
/// </summary>
internal readonly ref struct ScoredPair(
    AutomatonModel model, ScoredSequence query, ScoredSequence target, AlignmentOptions options)
{
    public readonly AutomatonModel Model = model;
    public readonly ScoredSequence Query = query;
    public readonly ScoredSequence Target = target;
    public readonly AlignmentOptions Options = options;

    /// <summary>The memory that the two sequences hold.</summary>
    public double Bytes =>
        sizeof(double)
            * (ScoredSequence.RoomFor(Model.Query, Query.Length) + ScoredSequence.RoomFor(Model.Target, Target.Length));

    /// <summary>Checks the options, and takes room for <see cref="ScoredSequence"/>s.</summary>
    public static Scratch<double> Reserve(long doubles, AlignmentOptions options)
    {
        const long MaxDoubles = int.MaxValue / 2;
        options.CancellationToken.ThrowIfCancellationRequested();
        if (options.Band is { Radius: < 0 } band)
            throw new ArgumentOutOfRangeException(
                nameof(options), band.Radius, "The radius of a band cannot be negative.");

        var limit = Math.Min(options.MemoryLimit, MaxDoubles * sizeof(double));
        (options with { MemoryLimit = limit }).Require(doubles * sizeof(double), "align shorter stretches");
        return new Scratch<double>((int)doubles);
    }

    public bool CanStartAt(int row, int column) => Model.IsLocal
        || (row == 0 && (column == 0 || Model.IsFree(FreeEnds.TargetStart)))
        || (column == 0 && Model.IsFree(FreeEnds.QueryStart));

    /// <summary>The score, in units, of a step that ends in a cell.</summary>
    public double ScoreOf(Arc arc, int row, int column) =>
        (arc.QueryOperand < 0 ? 0 : Query.ScoreAt(Model.Query.Operands[arc.QueryOperand], row))
        + (arc.TargetOperand < 0 ? 0 : Target.ScoreAt(Model.Target.Operands[arc.TargetOperand], column))
        + PairScore(arc.MatrixOperand, row, column)
        + PairScore(arc.MethodOperand, row, column);

    private double PairScore(int table, int row, int column) =>
        table < 0 ? 0 : Model.Tables[table][Query.WordAt(table, row), Target.WordAt(table, column)];
}

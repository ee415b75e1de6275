using System.Runtime.CompilerServices;

namespace BioGen.Automata;

/// <summary>A few targets side by side, one to a lane, as the odds that a row needs. It is safe to share.</summary>
internal sealed class TargetLanes<TOdds>
    where TOdds : unmanaged, IScalableOdds<TOdds>
{
    /// <summary>
    /// Of a pair past a target's end. No path returns from there, but with 0 the gaps would become denormal.
    /// </summary>
    private const double LogOddsOfPadding = -12;

    private readonly byte[][] _targets;
    private readonly double _lambda;
    private readonly int[] _pairSteps;
    private readonly TOdds[]?[] _pairs = new TOdds[128][];

    /// <param name="model">The automaton.</param>
    /// <param name="all">The letters of all targets.</param>
    /// <param name="indices">Which of them the lanes hold.</param>
    /// <param name="lambda">The nats in one point of score.</param>
    public TargetLanes(AutomatonModel model, byte[][] all, int[] indices, double lambda)
    {
        (Model, Indices, _lambda) = (model, indices, lambda);
        _targets = Array.ConvertAll(indices, index => all[index]);
        foreach (var target in _targets)
            Columns = Math.Max(Columns, target.Length + 1);

        var (steps, states, pairSteps) = (model.Kernel.Steps, model.Kernel.States, new List<int>());
        Weights = new TOdds[steps.Count];
        for (var number = 0; number < steps.Count; number++)
        {
            Weights[number] = Everywhere(LogOdds(model.Unit.Round(model.Steps[number].Score)));
            var isUsed = states[steps[number].From].Field >= 0 && states[steps[number].To].Field >= 0;
            if (isUsed && steps[number] is { Query.Letters: 1, Target.Letters: 1 })
                pairSteps.Add(number);
        }

        _pairSteps = [.. pairSteps];
        bool IsFree(FreeEnds end) => model.IsLocal || model.IsFree(end);
        HasFreeQueryEnd = IsFree(FreeEnds.QueryStart | FreeEnds.QueryEnd);
        FirstRowStarts = Marks(isAtEnd: false, isOpen: true, IsFree(FreeEnds.TargetStart));
        LaterStarts = Marks(isAtEnd: false, IsFree(FreeEnds.QueryStart), model.IsLocal);
        LastRowEnds = Marks(isAtEnd: true, isOpen: true, IsFree(FreeEnds.TargetEnd));
        EarlierEnds = Marks(isAtEnd: true, IsFree(FreeEnds.QueryEnd), model.IsLocal);
    }

    public AutomatonModel Model { get; }

    public int[] Indices { get; }

    public int Columns { get; }

    /// <summary>How many steps pair two letters.</summary>
    public int PairSteps => _pairSteps.Length;

    /// <summary>
    /// Whether a pass may start in any row, so that the weight of a start must fit every row's scale.
    /// </summary>
    public bool HasFreeQueryEnd { get; }

    public TOdds[] Weights { get; }

    public TOdds[] FirstRowStarts { get; }

    public TOdds[] LaterStarts { get; }

    public TOdds[] LastRowEnds { get; }

    public TOdds[] EarlierEnds { get; }

    public static TOdds Everywhere(double logOdds)
    {
        var (odds, value) = (TOdds.Zero, TOdds.FromLog(logOdds));
        for (var lane = 0; lane < TOdds.Count; lane++)
            TOdds.Write(ref odds, lane, value);
        return odds;
    }

    /// <summary>0 for a lane without a target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int lane) => lane < _targets.Length ? _targets[lane].Length : 0;

    /// <summary>For each column and one more, the odds of each step that pairs its letter with this one.</summary>
    public TOdds[] PairsOf(byte queryLetter) => _pairs[queryLetter] ??= Tabulate(queryLetter);

    /// <summary>A forbidden step stays forbidden whatever the sign of λ.</summary>
    private double LogOdds(double units) => double.IsFinite(units) ? units * _lambda / Model.Unit.PerPoint : units;

    /// <summary>1 in each target's first or last column if that is open, or in all its columns; else 0.</summary>
    private TOdds[] Marks(bool isAtEnd, bool isOpen, bool isEverywhere)
    {
        var (marks, one) = (new TOdds[Columns], TOdds.FromLog(0));
        Array.Fill(marks, TOdds.Zero);
        for (var lane = 0; lane < _targets.Length && isOpen; lane++)
        {
            var length = LengthOf(lane);
            for (var column = isAtEnd && !isEverywhere
                ? length
                : 0; column <= (isAtEnd || isEverywhere ? length : 0); column++)
                TOdds.Write(ref marks[column], lane, one);
        }

        return marks;
    }

    private TOdds[] Tabulate(byte queryLetter)
    {
        var pairs = new TOdds[(Columns + 1) * PairSteps];
        Array.Fill(pairs, Everywhere(LogOddsOfPadding));
        Span<double> byLetter = stackalloc double[128];
        for (var pair = 0; pair < PairSteps; pair++)
        {
            var number = _pairSteps[pair];
            var matrix = Model.Kernel.Steps[number].Matrix is { } index ? Model.Matrices[index] : null;
            byLetter.Fill(double.NaN);
            for (var lane = 0; lane < _targets.Length; lane++)
            {
                for (var position = 0; position < _targets[lane].Length; position++)
                {
                    var letter = _targets[lane][position];
                    if (double.IsNaN(byLetter[letter]))
                    {
                        byLetter[letter] = TOdds.FromLog(LogOdds(Model.Unit.Round(Model.Steps[number].Score)
                            + Model.Unit.Round(matrix?[(char)queryLetter, (char)letter] ?? 0)));
                    }

                    TOdds.Write(ref pairs[((position + 1) * PairSteps) + pair], lane, byLetter[letter]);
                }
            }
        }

        return pairs;
    }
}

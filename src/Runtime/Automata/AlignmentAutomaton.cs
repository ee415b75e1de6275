using System.ComponentModel;
using BioGen.Automata;
using BioGen.Kernels;

namespace BioGen;

/// <summary>
/// The base of every class with <see cref="AlignmentAutomatonAttribute"/>. <c>Score</c>, <c>Align</c>,
/// <c>TryAlign</c> and <c>LogSum</c> are generated, because their parameters include the model's tracks.
/// </summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
public abstract class AlignmentAutomaton<TSelf> : IAlignmentAutomaton
    where TSelf : AlignmentAutomaton<TSelf>
{
    private AutomatonModel _model;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected AlignmentAutomaton(AutomatonKernel kernel) => _model = AutomatonModel.Declared(kernel);

    /// <inheritdoc/>
    public string QueryAlphabet => _model.Kernel.QueryAlphabet;

    /// <inheritdoc/>
    public string TargetAlphabet => _model.Kernel.TargetAlphabet;

    /// <inheritdoc/>
    public AlignmentMode Mode => _model.Kernel.Mode;

    /// <inheritdoc/>
    public FreeEnds FreeEnds => _model.Kernel.FreeEnds;

    /// <inheritdoc/>
    public IReadOnlyList<AutomatonStep> Steps => _model.Steps;

    /// <inheritdoc/>
    public IReadOnlyList<AutomatonTrack> Tracks => _model.Tracks;

    /// <summary>The same automaton with other constants.</summary>
    /// <param name="scores">
    /// One for each of <see cref="Steps"/>. A step that is declared without a <c>Score</c> has no addition in the
    /// kernel, so its constant stays 0.
    /// </param>
    public TSelf With(ReadOnlySpan<double> scores) => Copy(_model.With(scores));

    /// <summary>The same automaton with other matrices.</summary>
    /// <param name="matrices">One for each declared matrix, in the order of first mention.</param>
    public TSelf With(params SubstitutionMatrix[] matrices) => Copy(_model.With(matrices));

    /// <summary>The same automaton with another function in place of a <c>By</c> method.</summary>
    /// <param name="method">The name of the declared method.</param>
    /// <param name="score">A pure function, which sees the same letters.</param>
    public TSelf With(string method, LetterScore score) => Copy(_model.With(method, score));

    /// <inheritdoc/>
    public string ToDot() => AutomatonDot.Write(_model);

    double IAlignmentAutomaton.Score(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        AlignmentOptions options,
        IReadOnlyDictionary<string, double[]>? tracks)
    {
        using var call = BeginCall(query, target, options);
        call.SetTracks(tracks);
        return call.Score();
    }

    AutomatonAlignment IAlignmentAutomaton.Align(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        AlignmentOptions options,
        IReadOnlyDictionary<string, double[]>? tracks)
    {
        using var call = BeginCall(query, target, options);
        call.SetTracks(tracks);
        return call.Align();
    }

    double IAlignmentAutomaton.LogSum(
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        double lambda,
        AlignmentOptions options,
        IReadOnlyDictionary<string, double[]>? tracks)
    {
        using var call = BeginCall(query, target, options);
        call.SetTracks(tracks);
        return call.LogSum(lambda);
    }

    /// <summary>For generated code: reads two sequences of chars or bytes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected AutomatonCall BeginCall<TChar>(
        ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, AlignmentOptions options)
        where TChar : System.Numerics.IBinaryInteger<TChar> => AutomatonCall.Begin(_model, query, target, options);

    /// <summary>For generated code: checks and keeps targets.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected TargetSet PrepareTargets(IEnumerable<string> targets) => PreparedTargets.Prepare(_model, targets);

    /// <inheritdoc cref="PrepareTargets(IEnumerable{string})"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected TargetSet PrepareTargets(IEnumerable<ReadOnlyMemory<byte>> targets) =>
        PreparedTargets.Prepare(_model, targets);

    /// <summary>For generated code: scores a query of chars or bytes against each target.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void ScoreTargets<TChar>(
        ReadOnlySpan<TChar> query, TargetSet targets, Span<double> scores, AlignmentOptions options)
        where TChar : System.Numerics.IBinaryInteger<TChar> =>
            PreparedTargets.Score(_model, query, targets, scores, options);

    /// <summary>For generated code: lays prepared targets into lanes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected PairPosteriors BeginPosteriors(TargetSet targets, double lambda) => new(_model, targets, lambda);

    private TSelf Copy(AutomatonModel model)
    {
        var copy = (TSelf)MemberwiseClone();
        copy._model = model;
        return copy;
    }
}

using System.ComponentModel;
using BioGen.Kernels;
using BioGen.Profiles;
using BioGen.Simd;

namespace BioGen;

/// <summary>The base of every profile HMM.</summary>
/// <typeparam name="TSelf">The declared class.</typeparam>
/// <example>
/// <code>
/// foreach (ProfileDomain domain in ZincFinger.Default.Match(protein, maxPValue: 1e-3)?.Domains ?? [])
///     Console.WriteLine($"{domain.Bits} bits\n{domain.Alignment}");
/// </code>
/// </example>
public abstract class ProfileHmm<TSelf> : IProfileHmm
    where TSelf : ProfileHmm<TSelf>
{
    private readonly ProfileModel _model;

    /// <summary>Checks that numbers fit a kernel, and joins them with it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected ProfileHmm(ProfileKernel kernel, ProfileParameters parameters) =>
        _model = new(OptimisedKernels.Of(kernel), parameters);

    /// <inheritdoc/>
    public string Alphabet => _model.Kernel.Letters.Letters;

    /// <inheritdoc/>
    public int Length => _model.Length;

    /// <inheritdoc/>
    public ProfileMode Mode => _model.Kernel.Mode;

    /// <inheritdoc/>
    public ProfileParameters Parameters => _model.Parameters;

    /// <inheritdoc/>
    public ProfileStatistics Statistics => _model.Statistics;

    /// <summary>
    /// A profile with other numbers, in the same letters and, if the class has one, of the same length.
    /// </summary>
    public TSelf With(ProfileParameters parameters) => WithNumbers(parameters);

    /// <summary>
    /// A profile estimated from aligned sequences, as by <see cref="ProfileParameters.FromAlignment"/>.
    /// </summary>
    public TSelf WithAlignment(IEnumerable<string> rows, string name = "") =>
        With(ProfileParameters.FromAlignment(Alphabet, rows) with { Name = name });

    /// <inheritdoc/>
    public double ViterbiBits(ReadOnlySpan<char> sequence) => _model.Bits(new(sequence), PathKind.Best);

    /// <inheritdoc/>
    public double ViterbiBits(ReadOnlySpan<byte> sequence) => _model.Bits(new(sequence), PathKind.Best);

    /// <inheritdoc/>
    public double ForwardBits(ReadOnlySpan<char> sequence) => _model.Bits(new(sequence), PathKind.All);

    /// <inheritdoc/>
    public double ForwardBits(ReadOnlySpan<byte> sequence) => _model.Bits(new(sequence), PathKind.All);

    /// <inheritdoc/>
    public IReadOnlyList<Alignment> Align(ReadOnlySpan<char> sequence) => Matcher.Align(_model, new(sequence));

    /// <inheritdoc/>
    public IReadOnlyList<Alignment> Align(ReadOnlySpan<byte> sequence) => Matcher.Align(_model, new(sequence));

    /// <inheritdoc/>
    public ProfileMatch? Match(ReadOnlySpan<char> sequence, double maxPValue = 1, bool filter = true) =>
        Matcher.Match(_model, new(sequence), maxPValue, filter);

    /// <inheritdoc/>
    public ProfileMatch? Match(ReadOnlySpan<byte> sequence, double maxPValue = 1, bool filter = true) =>
        Matcher.Match(_model, new(sequence), maxPValue, filter);

    /// <inheritdoc/>
    public string ToHmmer() => HmmerWriter.Write(_model);

    /// <summary>An aligner for position-specific scores that runs on this class's kernels.</summary>
    /// <param name="query">The letters of the positions.</param>
    /// <param name="matrix">How the target's letters are read.</param>
    /// <param name="scores">At position · length of the matrix's alphabet + letter.</param>
    /// <param name="gap">The cost of gaps.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public PositionAligner CreateAligner(
        string query, SubstitutionMatrix matrix, IReadOnlyList<int> scores, GapPiece gap) =>
        new(_model.Kernel, query, matrix, scores, gap);

    /// <summary>Calls the constructor.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected abstract TSelf WithNumbers(ProfileParameters parameters);
}

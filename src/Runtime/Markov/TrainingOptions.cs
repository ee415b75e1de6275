namespace BioGen;

/// <summary>How to train a hidden Markov model.</summary>
public sealed record TrainingOptions
{
    /// <summary>The most iterations from each start; 100 unless set.</summary>
    public int MaxIterations { get; init; } = 100;

    /// <summary>
    /// Training stops when an iteration changes the log-likelihood by less than this many nats; 1e-4 unless set.
    /// </summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>
    /// Added to each count of a row that the data uses; 0 unless set. A row that it never uses keeps its numbers.
    /// </summary>
    public double Pseudocount { get; init; }

    /// <summary>
    /// Smooths chains, as in an interpolated Markov model: each context gets this many pseudocounts, shared as the
    /// context without its first letter shares its own. It is 0 unless set.
    /// </summary>
    public double Interpolation { get; init; }

    /// <summary>
    /// The floor of a normal distribution's deviation. Unless set, it is a thousandth of the deviation that training
    /// starts from, or of the column's own if that is less.
    /// </summary>
    public double? MinDeviation { get; init; }

    /// <summary>How many random starts to try after the model's own numbers. The most likely result wins.</summary>
    /// <remarks>In a model of numbers, each takes its emissions from the data around random positions.</remarks>
    public int Restarts { get; init; }

    /// <summary>Chooses those starts.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// Rows that keep their numbers, by name or its start up to a point: "start", "Fair.emits", "Fair".
    /// </summary>
    public IReadOnlyList<string> FixedRows { get; init; } = [];

    /// <summary>
    /// The most threads to spread the sequences over; all cores unless set. It never changes the result.
    /// </summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Is told each log-likelihood as it becomes known.</summary>
    public IProgress<TrainingProgress>? Progress { get; init; }

    /// <summary>Ends training with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}

/// <summary>How far training has come.</summary>
/// <param name="Restart">0 from the model's own numbers, then 1, 2, … from random ones.</param>
/// <param name="Iteration">The iterations done from that start.</param>
/// <param name="LogLikelihood">The natural logarithm of the data's probability after them.</param>
public readonly record struct TrainingProgress(int Restart, int Iteration, double LogLikelihood);

/// <summary>What training found. With no sequences, it is the same numbers after no iteration.</summary>
/// <typeparam name="TModel">The kind of model.</typeparam>
/// <param name="Model">The same kernels with the trained numbers.</param>
/// <param name="LogLikelihoods">
/// At the winning start and after each iteration; for Viterbi training, of the best paths.
/// </param>
/// <param name="Converged">Whether the tolerance ended it, rather than the cap on iterations.</param>
/// <param name="Restart">The start that won: 0 for the model's own numbers.</param>
public sealed record TrainingResult<TModel>(
    TModel Model, IReadOnlyList<double> LogLikelihoods, bool Converged, int Restart)
{
    /// <summary>The natural logarithm of the data's probability under <see cref="Model"/>.</summary>
    public double LogLikelihood => LogLikelihoods[^1];

    /// <summary>How often the numbers were re-estimated.</summary>
    public int Iterations => LogLikelihoods.Count - 1;

    /// <summary>How many numbers training was free to choose. A row of n probabilities has n − 1.</summary>
    public int FreeParameters { get; init; }

    /// <summary>The length of all the sequences together.</summary>
    public long Positions { get; init; }

    /// <summary>Akaike's criterion, 2 · parameters − 2 · log-likelihood. Among models, the lowest is best.</summary>
    public double Aic => (2.0 * FreeParameters) - (2 * LogLikelihood);

    /// <summary>The Bayesian criterion, ln(positions) · parameters − 2 · log-likelihood. The lowest is best.</summary>
    public double Bic => (Math.Log(Math.Max(1, Positions)) * FreeParameters) - (2 * LogLikelihood);
}

using System.Runtime.InteropServices;
using BioGen.Benchmarks.Harness;
using BioGen.Samples.Markov.Models;

namespace BioGen.Benchmarks.Markov;

/// <summary>
/// The CpG model on human DNA. The libraries have no chains, so they race the eight-state form; the two-state form
/// races a C loop that was written for it.
/// </summary>
internal sealed class CpGSuite : ISuite
{
    private const double Tolerance = 1e-9;

    public string Name => "cpg";

    public IEnumerable<string> Packages => Race.Packages;

    public void Run(Report report)
    {
        var dna = Race.HumanDna();
        dna = dna[..(((dna.Length - 1) / 4 * 4) + 1)];
        TwoStates(report, dna);
        EightStates(report, dna);
    }

    private static unsafe void TwoStates(Report report, byte[] dna)
    {
        var library = NativeLibrary.Load(Shell.CompilePeer("cpg", "-O3", "-march=native", "-lm"));
        var (model, path, bytes) = (CpG.Default, new CpG.State[dna.Length], new byte[dna.Length]);

        // The rows are the start, two of transitions, and then the emissions.
        double[] numbers = [.. model.Rows.SelectMany(row => row.Probabilities)];
        double Call(string name)
        {
            fixed (double* start = numbers)
            fixed (byte* letters = dna, states = bytes)
            {
                return ((delegate* unmanaged<double*, double*, double*, byte*, int, byte*,
                    double>)NativeLibrary.GetExport(
                    library, name))(start, start + 2, start + 6, letters, dna.Length, states);
            }
        }

        Race.Run(report, "two states, Viterbi", dna.Length, () => model.Viterbi(dna, path), Tolerance,
            ("a C loop", () => Call("peer_viterbi"), 1));
        Race.Run(report, "two states, forward", dna.Length, () => model.Forward(dna), Tolerance,
            ("a C loop", () => Call("peer_forward"), 1));
    }

    private static void EightStates(Report report, byte[] dna)
    {
        var (model, codes, path) = (EightStateCpG.Default, Race.Codes(dna), new EightStateCpG.State[dna.Length]);
        var matrices = new HmmMatrices(model);
        using var ghmm = new Ghmm(matrices, codes);
        using var hmmlearn = new Hmmlearn(
            "Category", matrices.Start, [.. matrices.Transitions.Chunk(8)], [.. matrices.Emissions.Chunk(4)],
            [.. codes.Select(code => (double)code)]);
        void Run(string algorithm, Func<double> ours, params (string, Func<double>, double?)[] peers) => Race.Run(
            report, $"eight states, {algorithm}", dna.Length, ours, Tolerance,
            [("hmmlearn", () => hmmlearn.Run(algorithm), 8), .. peers]);

        Run("Viterbi", () => model.Viterbi(dna, path), ("GHMM", ghmm.Viterbi, 80));
        Run(
            "forward",
            () => model.Forward(dna),
            ("GHMM", ghmm.FasterForward(), 40),
            ("the same algorithm driven by tables", new TableDrivenForward(matrices).Words(codes), null));

        var (ours, theirs) = (new double[dna.Length * 8], new double[dna.Length * 8]);
        var (rows, scratch) = (new nint[dna.Length * 2], new double[dna.Length * 9]);
        Run("posterior", () => model.Posterior(dna, ours), ("GHMM", () => ghmm.Posterior(theirs, rows, scratch), 20));
        for (var cell = 0; cell < ours.Length; cell++)
            Report.Agree("Posterior", ours[cell], theirs[cell], 1e-8);

        // Our iteration also scores the new numbers, which hmmlearn is asked to do as well and GHMM is not.
        TrainingResult<EightStateCpG> Train() =>
            model.BaumWelch([new TrainingSequence(dna)], new() { MaxIterations = 1, Threads = 1 });
        Run("Baum-Welch", () => Train().LogLikelihood);
        Race.Run(
            report, "eight states, Baum-Welch", dna.Length, () => Train().Model.Row("APlus.to").Probabilities[0], 1e-8,
            ("GHMM", ghmm.BaumWelch, 20));
    }
}

using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Cli.UserModels;
using BioGen.Toolkit.Motifs;

namespace BioGen.Cli.Commands.Families;

/// <summary>The options that turn a file of motifs, or a declared class, into weight matrices.</summary>
internal sealed class MotifOptions
{
    private readonly FamilyInput _input = new();
    private readonly ModelOptions<IWeightMatrix> _model = new("weight matrix");
    private readonly Option<string?> _motif = Parameters.Text("--motif", "NAME", "Use only the motif of this name.");
    private readonly Option<double?> _pseudocount = Parameters.Number(
        "--pseudocount", "Added to each position, shared by the background. [default: 1; 0 for frequencies]", 0, 1e15);
    private readonly Option<double?> _gc = Parameters.Number(
        "--gc", "The background's share of G and C. [default: a MEME file's background, or uniform]", 0.001, 0.999);
    private readonly Option<string?> _background = Parameters.File(
        "--background", "Sequences whose letters give the background; of DNA, both strands count.");

    public Option[] All => [_motif, _pseudocount, _gc, _background, .. _input.OfMotifs, _model.Source, _model.Class];

    public bool IsDeclared(Job job) => job.Has(_model.Source);

    /// <summary>Whether the file that was loaded says that its sites lie on the given strand alone.</summary>
    public bool IsSingleStranded { get; private set; }

    /// <summary>The path is not read if a class is declared.</summary>
    public IReadOnlyList<IWeightMatrix> Load(Job job, string? path)
    {
        if (IsDeclared(job))
            job.Refuse(_model.Source.Name, [_motif, _pseudocount, _gc, _background, .. _input.OfMotifs]);
        if (job.Has(_gc))
            job.Refuse(_gc.Name, _background);
        if (_model.Load(job) is { } declared)
            return [declared];

        var all = _input.ReadMotifs(job, path ?? throw new UsageException("Name a file of motifs, or give --model"));
        var name = job.Get(_motif);
        var motifs = all.Where(motif => name is null || name == motif.Name || name == motif.Description).ToList();
        if (motifs.Count == 0)
            throw FamilyInput.Error(path, $"there is no motif '{name}'");

        IsSingleStranded = motifs.TrueForAll(motif => motif.IsSingleStranded);
        var alphabet = Create(motifs[0], path, null, null).Alphabet;
        var background = Background(job, alphabet);
        var matrices = motifs.ConvertAll(motif => Create(motif, path, job.Get(_pseudocount), background));
        return matrices.TrueForAll(matrix => matrix.Alphabet == alphabet)
            ? matrices
            : throw FamilyInput.Error(path, "the motifs are of both DNA and proteins");
    }

    private static IWeightMatrix Create(MotifCounts motif, string path, double? pseudocount, double[]? background)
    {
        try
        {
            return StockMotifs.Create(motif, pseudocount, background);
        }
        catch (ArgumentException failure)
        {
            throw FamilyInput.Error(path, $"{motif.Name}: {FamilyInput.Cause(failure)}");
        }
    }

    private double[]? Background(Job job, string alphabet)
    {
        var isDna = alphabet == Alphabets.Dna;
        if (!isDna)
            job.Refuse("a protein motif", _gc);
        if (job.Get(_gc) is { } gc)
            return [(1 - gc) / 2, gc / 2, gc / 2, (1 - gc) / 2];
        if (job.Get(_background) is not { } path)
            return null;

        var seen = new long[256];
        foreach (var entry in job.ReadSequences([path]))
        {
            foreach (var letter in entry.Letters)
                seen[letter & ~0x20]++;
        }

        seen['T'] += isDna ? seen['U'] : 0;
        double[] counts = [.. alphabet.Select(
            (letter, at) => 1.0 + seen[letter] + (isDna ? seen[alphabet[3 - at]] : 0))];
        return Array.ConvertAll(counts, count => count / counts.Sum());
    }
}

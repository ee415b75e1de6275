using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Matrices;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Pairwise;

internal enum Molecule
{
    Dna,
    Protein,
}

/// <summary>The options that choose a matrix and a gap, for every command that aligns.</summary>
internal sealed class ScoringOptions
{
    private const double Largest = 1e9;
    private const string AnyLetters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ*";

    /// <summary>A shorter peptide may well be spelt with the letters of DNA.</summary>
    private const int SureLength = 20;

    /// <summary>With the gap costs that BLAST uses by default; for NUC44, EMBOSS.</summary>
    private static readonly (string Name, Func<SubstitutionMatrix> Matrix, double Open, double Extend)[] Stock =
    [
        ("BLOSUM45", () => Blosum45.Default, 15, 2),
        ("BLOSUM50", () => Blosum50.Default, 13, 2),
        ("BLOSUM62", () => Blosum62.Default, 11, 1),
        ("BLOSUM80", () => Blosum80.Default, 10, 1),
        ("BLOSUM90", () => Blosum90.Default, 10, 1),
        ("PAM30", () => Pam30.Default, 9, 1),
        ("PAM70", () => Pam70.Default, 10, 1),
        ("PAM250", () => Pam250.Default, 14, 2),
        ("NUC44", () => Nuc44.Default, 9.5, 0.5),
    ];

    private readonly Option<string?> _matrix = Parameters.Text(
        "--matrix",
        "NAME|FILE",
        "BLOSUM45, 50, 62, 80 or 90, PAM30, 70 or 250, NUC44, or a table in a file. [default for protein: BLOSUM62]");

    private readonly Option<double?> _match = Parameters.Number(
        "--match", "The score of equal letters. [default for DNA: 2]", -Largest, Largest);
    private readonly Option<double?> _mismatch = Parameters.Number(
        "--mismatch", "The score of different letters, with its sign. [default for DNA: -3]", -Largest, Largest);
    private readonly Option<bool> _distance = Parameters.Flag(
        "--distance", "The numbers are costs, to be minimised. Alone, it gives the edit distance.");
    private readonly Option<Molecule?> _molecule = Parameters.Choice<Molecule>(
        "--type", "What the sequences are. [default: what the first ones look like]");
    private readonly GapOptions _gap = new();
    private (SubstitutionMatrix Matrix, GapPiece UsualGap)? _named;

    public Option[] All => [_matrix, _match, _mismatch, _distance, _molecule, .. _gap.All];

    public Option Matrix => _matrix;

    public Option Type => _molecule;

    public SubstitutionMatrix? NamedMatrix(Job job) => job.Get(_matrix) is { } name ? Named(job, name).Matrix : null;

    /// <summary>
    /// What the named matrix is for, or else what the user says, or else what the samples look like; protein if
    /// there are none.
    /// </summary>
    public bool IsDna(Job job, IReadOnlyList<Entry> samples) => NamedMatrix(job) is { } matrix
        ? Nucleotides.IsAlphabet(matrix.Alphabet)
        : (job.Get(_molecule) ?? Recognise(samples)) == Molecule.Dna;

    /// <summary>
    /// The letters of the matrix that is named, which the sequence reader must not take for position numbers.
    /// </summary>
    public string Alphabet(Job job) => NamedMatrix(job)?.Alphabet ?? "";

    /// <summary>Refuses DNA against protein, even where a matrix could read both.</summary>
    public void RequireOneKind(Job job, params IReadOnlyList<Entry> samples) =>
        _ = job.Get(_molecule) ?? Recognise(samples);

    public IAligner CreateAligner(Job job, AlignmentMode mode, params IReadOnlyList<Entry> samples)
    {
        var (matrix, gap) = Read(job, samples);
        return mode == AlignmentMode.Local && matrix.IsDistance
            ? throw new UsageException("A local alignment cannot minimise a distance: the empty one would always win")
            : Aligners.Create(mode, matrix, gap);
    }

    /// <param name="job">The job.</param>
    /// <param name="samples">A record of each input, which shows whether it is DNA or protein.</param>
    public (SubstitutionMatrix Matrix, GapModel Gap) Read(Job job, params IReadOnlyList<Entry> samples)
    {
        var isDistance = job.Get(_distance);
        if (job.Get(_matrix) is { } name)
        {
            job.Refuse(_matrix.Name, _match, _mismatch, _molecule);
            var (matrix, usual) = Named(job, name);
            if (!Nucleotides.IsAlphabet(matrix.Alphabet) && "DEFHIKLMPQ".All(matrix.Alphabet.Contains)
                && samples.FirstOrDefault(IsSurelyDna) is { } dna)
                job.Warn($"{dna.Name} looks like DNA, but {name} is a matrix for proteins");
            return (matrix, _gap.Read(job, usual));
        }

        var isDna = IsDna(job, samples);
        if (!isDna && !isDistance && !job.Has(_match) && !job.Has(_mismatch))
            return (Blosum62.Default, _gap.Read(job, UsualGap(isDna, isDistance)));

        var (match, mismatch) = (job.Get(_match) ?? (isDistance ? 0 : 2), job.Get(_mismatch) ?? (isDistance ? 1 : -3));
        if (isDistance ? mismatch < match : mismatch > match)
            throw new UsageException(
                $"A mismatch ({mismatch}) would be better than a match ({match}); "
                + "scores take their sign, and costs need --distance");
        if (!isDistance && mismatch > 0)
            job.Warn($"--mismatch {mismatch} rewards a mismatch; a penalty is written --mismatch {-mismatch}");
        return (
            new SubstitutionMatrix(isDna ? Alphabets.Dna : AnyLetters, match, mismatch, isDistance: isDistance),
            _gap.Read(job, UsualGap(true, isDistance)));
    }

    private static GapPiece UsualGap(bool isDna, bool isDistance) =>
        isDistance ? new(0, 1) : isDna ? new(5, 2) : new(11, 1);

    public static bool IsSurelyDna(Entry sample) =>
        sample.Length >= SureLength && Nucleotides.IsLikely(sample.Letters);

    private static Molecule Recognise(IReadOnlyList<Entry> samples)
    {
        var dna = samples.FirstOrDefault(IsSurelyDna);
        var protein = samples.FirstOrDefault(
            sample => !(dna is null ? Nucleotides.IsLikely(sample.Letters) : Nucleotides.AreAll(sample.Letters)));
        if (protein is not null && dna is not null)
            throw protein.Error(
                $"{protein.Name} looks like protein, but {dna.Name} in {dna.FileName} like DNA; "
                + "if both are one kind, name it with --type");
        return protein is null && samples.Count > 0 ? Molecule.Dna : Molecule.Protein;
    }

    private (SubstitutionMatrix Matrix, GapPiece UsualGap) Named(Job job, string name) =>
        _named ??= Find(job, name, job.Get(_distance));

    private static (SubstitutionMatrix Matrix, GapPiece UsualGap) Find(Job job, string name, bool isDistance)
    {
        var plain = name.ToUpperInvariant() is "NUC.4.4" or "EDNAFULL" ? "NUC44" : name.ToUpperInvariant();
        foreach (var stock in Stock)
        {
            if (stock.Name == plain)
                return isDistance
                    ? throw new UsageException($"{plain} holds scores, not distances")
                    : (stock.Matrix(), new(stock.Open, stock.Extend));
        }

        if (name != "-" && !Path.Exists(name) && !name.AsSpan().ContainsAny(@"./\"))
            throw new UsageException(
                $"'{name}' is neither a file nor one of {string.Join(", ", Stock.Select(stock => stock.Name))}");

        var text = job.ReadText(name);
        try
        {
            var matrix = SubstitutionMatrix.Parse(text, isDistance);
            if (matrix.Note is { } note)
                job.Warn($"{InputFile.NameOf(name)}: {note}");
            return (matrix, UsualGap(Nucleotides.IsAlphabet(matrix.Alphabet), isDistance));
        }
        catch (FormatException failure)
        {
            throw InputFile.Placed(failure, name);
        }
    }
}

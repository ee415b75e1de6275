using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Frame;

/// <summary>A record, with what it takes to complain of it and to tell how far the job is.</summary>
/// <param name="Record">The record.</param>
/// <param name="FileName">The file that holds it.</param>
/// <param name="Index">Its place in that file, from 0.</param>
/// <param name="Done">The share of the input before it and up to its end; null for a pipe.</param>
internal sealed record Entry(SequenceRecord Record, string FileName, int Index, (double Before, double After)? Done)
{
    public string Name => Record.Name;

    public ReadOnlySpan<byte> Letters => Record.Letters.Span;

    public int Length => Record.Length;

    public Load Load => new(Length, 10L * Length);

    public InvalidInputException Error(string cause) => new(FileName, Record.Line, cause);

    /// <summary>Runs a model on it, and places an unknown letter in the file.</summary>
    public T Blaming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidSymbolException failure)
        {
            throw Error(failure);
        }
    }

    public InvalidInputException Error(InvalidSymbolException failure)
    {
        var position = Letters.IndexOf((byte)failure.Symbol);
        var hint = failure.Symbol is '-' or '.' ? "; remove the gaps of an aligned sequence first"
            : !Nucleotides.IsLikely(Letters) && Nucleotides.IsAlphabet(failure.Alphabet) ? "; it looks like protein, but the model is for DNA"
            : "";
        return Error($"'{failure.Symbol}' at position {position + 1} of {Name} is not in the alphabet {failure.Alphabet}{hint}");
    }
}

/// <summary>Reads the sequence files that a command names.</summary>
internal static class SequenceInput
{
    /// <summary>The records of all the files in turn. A file without any is an error.</summary>
    /// <param name="job">The job.</param>
    /// <param name="paths">Files, or "-".</param>
    /// <param name="alphabet">The model's letters, in case they are not the usual ones.</param>
    public static IEnumerable<Entry> ReadSequences(this Job job, IReadOnlyList<string> paths, string alphabet = "")
    {
        // A misspelt last name should not come to light only after hours on the first file.
        foreach (var path in paths.Where(path => path != "-" && !File.Exists(path)))
            job.Open(path);

        return paths.SelectMany((path, index) => Read(job.Open(path), InputFile.NameOf(path), alphabet)
            .Select(entry => entry.Done is var (before, after) ? entry with { Done = ((index + before) / paths.Count, (index + after) / paths.Count) } : entry));
    }

    /// <summary>Works on each record with all threads, and moves the progress bar as the results are taken.</summary>
    public static IEnumerable<(Entry Entry, TResult Result)> MapSequences<TResult>(this Job job, IEnumerable<Entry> entries, Func<Entry, TResult> work)
    {
        foreach (var done in job.Map(entries, entry => entry.Load, entry => (Entry: entry, Result: entry.Blaming(() => work(entry)))))
        {
            yield return done;
            job.Progress.Report(done.Entry.Done?.After);
        }
    }

    public static IEnumerable<Entry> Read(Stream stream, string fileName, string alphabet)
    {
        using var reader = new SequenceReader(stream, fileName, new SequenceReaderOptions { ExtraLetters = alphabet });
        var (count, before) = (0, 0.0);
        while (reader.Read() is { } record)
        {
            var after = reader.Progress;
            yield return new Entry(record, fileName, count++, after is null ? null : (before, after.Value));
            before = after ?? 0;
        }

        if (count == 0)
            throw new InvalidInputException(fileName, 0, "the file holds no sequence");
    }
}

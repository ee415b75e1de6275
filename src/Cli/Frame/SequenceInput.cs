using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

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
            .Select(entry => entry.Done is var (before, after)
                ? entry with { Done = ((index + before) / paths.Count, (index + after) / paths.Count) }
                : entry));
    }

    /// <summary>Works on each record with all threads, and moves the progress bar as the results are taken.</summary>
    public static IEnumerable<(Entry Entry, TResult Result)> MapSequences<TResult>(
        this Job job, IEnumerable<Entry> entries, Func<Entry, TResult> work)
    {
        foreach (var done in job.Map(
            entries, entry => entry.Load, entry => (Entry: entry, Result: entry.Blaming(() => work(entry)))))
        {
            yield return done;
            job.Progress.Report(done.Entry.Done?.After);
        }
    }

    /// <summary>The same for work that writes as it goes, and so takes one record at a time.</summary>
    public static void ForEachSequence(this Job job, IEnumerable<Entry> entries, Action<Entry> work)
    {
        foreach (var entry in entries)
        {
            job.Progress.Report(entry.Blaming(() =>
            {
                work(entry);
                return entry.Done?.After;
            }));
        }
    }

    public static IEnumerable<Entry> Read(Stream stream, string fileName, string alphabet)
    {
        using var reader = new SequenceReader(stream, fileName, new() { ExtraLetters = alphabet, DropGaps = true });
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

namespace BioGen.Profiles;

/// <summary>One domain of a best path.</summary>
/// <param name="Start">Its first letter.</param>
/// <param name="End">The position after its last.</param>
/// <param name="FirstNode">Where it enters the profile.</param>
/// <param name="Steps">With the profile as the query: an insertion is a node without a letter.</param>
/// <param name="LogOdds">From entry to exit.</param>
internal sealed record TracedDomain(int Start, int End, int FirstNode, CigarOperation[] Steps, double LogOdds)
{
    /// <summary>The path was traced in the target from <paramref name="offset"/> on.</summary>
    public Alignment ToAlignment(string query, string target, int offset, double score, Func<char, char, bool> areSame)
    {
        var (runs, count) = (new CigarElement[Steps.Length], 0);
        var (node, position) = (FirstNode, offset + Start);
        foreach (var step in Steps)
        {
            var differs = step == CigarOperation.Match && !areSame(query[node], target[position]);
            var operation = differs ? CigarOperation.Mismatch : step;
            if (count > 0 && runs[count - 1].Operation == operation)
                runs[count - 1] = new(operation, runs[count - 1].Length + 1);
            else
                runs[count++] = new(operation, 1);
            node += step == CigarOperation.Deletion ? 0 : 1;
            position += step == CigarOperation.Insertion ? 0 : 1;
        }

        return new Alignment(query, target, score, FirstNode, offset + Start, new Cigar(runs.AsSpan(0, count)));
    }
}

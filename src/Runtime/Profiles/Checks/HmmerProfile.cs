namespace BioGen.Checks;

/// <summary>One profile of a HMMER3 file.</summary>
internal sealed class HmmerProfile
{
    public string Name { get; set; } = "";

    public string Accession { get; set; } = "";

    public string Description { get; set; } = "";

    public string Letters { get; set; } = "";

    public int Length { get; set; }

    /// <summary>The cut-offs for sequences and for domains.</summary>
    public double[]? Gathering { get; set; }

    /// <summary>Location and slope, by the name of the score.</summary>
    public Dictionary<string, double[]> Statistics { get; } = [];

    /// <summary>Format 3/a has one slope, VLAMBDA; one location, VMU, for both kinds of best path; and FTAU.</summary>
    public Dictionary<string, double> StatisticsOfVersionA { get; } = [];

    public List<double> Emissions { get; } = [];

    public List<double> Transitions { get; } = [];

    /// <summary>The three locations and the slope; null unless the file has them all.</summary>
    public double[]? Calibration => Statistics.Count == 3
        ? [Statistics["MSV"][0], Statistics["VITERBI"][0], .. Statistics["FORWARD"]]
        : StatisticsOfVersionA is { Count: 3 } old ? [old["VMU"], old["VMU"], old["FTAU"], old["VLAMBDA"]]
        : null;
}

namespace BioGen.Benchmarks.Harness;

/// <summary>A group of measurements. Every class that implements this is found and run.</summary>
internal interface ISuite
{
    /// <summary>The word that selects it on the command line.</summary>
    string Name { get; }

    /// <summary>The Debian packages that hold its peers and data.</summary>
    IEnumerable<string> Packages { get; }

    void Run(Report report);
}

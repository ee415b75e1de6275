using System.CommandLine;
using BioGen.Cli.Frame;
using BioGen.Toolkit.Statistics;

namespace BioGen.Cli.Commands.Stats;

/// <summary>A statistic in windows along each record.</summary>
internal abstract class WindowCommand : TrackCommand
{
    private readonly int _usualWindow;
    private readonly Option<int?> _window;
    private readonly Option<int?> _step = Parameters.Count(
        "--step", "From one window's start to the next. [default: the window]", 1);

    protected WindowCommand(string name, int usualWindow, string description, params string[] examples)
        : base(name, description, examples)
    {
        _usualWindow = usualWindow;
        _window = Parameters.Count("--window", $"The letters in a window. [default: {usualWindow}]", 1);
        AddAll(_window, _step);
    }

    protected Windows Windows(Job job) => new(job.Get(_window) ?? _usualWindow, job.Get(_step));

    protected static Row ToRow(WindowValue window) => new(window.Start, window.End, [window.Value]);
}

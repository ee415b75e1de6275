using Spectre.Console;

namespace BioGen.Cli.Frame;

/// <summary>A bar on standard error, if that is a terminal and the job is slow enough to want one.</summary>
internal sealed class ProgressBar : IProgress<double>
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Terminal _terminal;
    private readonly TaskCompletionSource _stopped = new();
    private readonly Lock _screen = new();
    private readonly Thread? _painter;
    private Action<string>? _writeAbove;
    private double _fraction;

    public ProgressBar(Terminal terminal, string title)
    {
        _terminal = terminal;
        if (!terminal.IsErrorWatched)
            return;

        _painter = new Thread(() =>
        {
            if (!_stopped.Task.Wait(Patience))
                Paint(title);
        });
        _painter.IsBackground = true;
        _painter.Start();
    }

    /// <summary>
    /// Says how much is done, from 0 to 1. Until then, and for null, the bar only shows that work goes on.
    /// </summary>
    public void Report(double? fraction) => Volatile.Write(ref _fraction, fraction ?? 0);

    void IProgress<double>.Report(double value) => Report(value);

    public void WriteLine(string message)
    {
        lock (_screen)
            (_writeAbove ?? _terminal.Error.WriteLine)(message);
    }

    /// <summary>Takes the bar off the screen for good.</summary>
    public void Stop()
    {
        _stopped.TrySetResult();
        _painter?.Join();
    }

    private void Paint(string title)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(_terminal.Error),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = _terminal.HasColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(
                new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var task = context.AddTask(title, maxValue: 1);
                lock (_screen)
                    _writeAbove = console.WriteLine;
                do
                {
                    task.Value = Math.Min(Volatile.Read(ref _fraction), 0.99);
                    task.IsIndeterminate = task.Value == 0;
                    lock (_screen)
                        context.Refresh();
                }
                while (!_stopped.Task.Wait(Tick));
            });
        lock (_screen)
            _writeAbove = null;
    }
}

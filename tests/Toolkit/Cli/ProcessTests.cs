using System.CommandLine;
using System.Diagnostics;
using BioGen.Cli.Commands;
using BioGen.Cli.Frame;

namespace BioGen.Tests.Toolkit.Cli;

/// <summary>What only a real process shows, and what must hold for every command.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Every_command_has_examples_that_parse()
    {
        static IEnumerable<JobCommand> Leaves(Command command) =>
            command is JobCommand job ? [job] : command.Subcommands.SelectMany(Leaves);

        var root = BiogenCommand.Create();
        Assert.All(Leaves(root), command => Assert.NotEmpty(command.Examples));
        Assert.All(Leaves(root), command => Assert.All(command.Examples, example =>
        {
            var call = root.Parse(example.Split(" | ")[0].Split(' ')[1..]);
            Assert.Empty(call.Errors);
            Assert.Same(command, call.CommandResult.Command);
        }));
    }

    [Fact]
    public void A_call_builds_only_the_command_that_it_names() => Assert.All(
        BiogenCommand.Create("--help").Subcommands,
        command => Assert.Equal(command.Name, Assert.Single(BiogenCommand.Create(command.Name).Subcommands).Name));

    [Fact]
    public void A_closed_pipe_ends_an_endless_job()
    {
        if (OperatingSystem.IsWindows())
            return;

        _box.With("a.fa", string.Concat(Enumerable.Repeat(">a\nACGTACGTAC\n", 50_000)));
        Run("align ~/a.fa ~/a.fa", process =>
        {
            Assert.StartsWith("# query", process.StandardOutput.ReadLine());
            process.StandardOutput.Close();
            Assert.True(process.WaitForExit(Patience));
            Assert.Equal((0, ""), (process.ExitCode, process.StandardError.ReadToEnd()));
        });
    }

    [Fact]
    public void A_pipe_that_does_not_block_is_waited_for()
    {
        if (!OperatingSystem.IsLinux())
            return;

        // The flag belongs to the pipe, so dd sets it for the command after it too.
        _box.With("a.fa", string.Concat(Enumerable.Repeat(">a\nACGTACGTAC\n", 20_000)));
        var script = "(sleep 2; cat a.fa) | (dd iflag=nonblock oflag=nonblock count=0 status=none; "
            + $"dotnet '{typeof(App).Assembly.Location}' stats composition - || echo failed) | (sleep 4; cat) > out";
        using var shell = Process.Start(new ProcessStartInfo("sh", ["-c", script]) { WorkingDirectory = _box.Folder })!;
        Assert.True(shell.WaitForExit(Patience));
        Assert.Equal(_box.Run("stats composition ~/a.fa").Succeeded().Output, _box.Read("out"));
    }

    // Ctrl-C takes the same way, but a test runner in the background passes SIGINT on as ignored.
    [Fact]
    public void A_signal_leaves_the_old_output_and_no_temporary_file()
    {
        if (OperatingSystem.IsWindows())
            return;

        _box.With("old.bed", "old");
        Run("cpg - -o ~/old.bed", process =>
        {
            Assert.True(SpinWait.SpinUntil(() => _box.Files.Length == 2, Patience));
            Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();
            Assert.True(process.WaitForExit(Patience));
            Assert.Equal((143, ""), (process.ExitCode, process.StandardError.ReadToEnd()));
        });
        Assert.Equal(["old.bed"], _box.Files);
        Assert.Equal("old", _box.Read("old.bed"));
    }

    private void Run(string call, Action<Process> check)
    {
        using var process = Dotnet.Start(_box.Folder, [typeof(App).Assembly.Location, .. _box.Words(call)]);
        try
        {
            check(process);
        }
        finally
        {
            process.Kill();
        }
    }
}

using BioGen.Fuzz;
using SharpFuzz;

if (args is ["instrument", .. var assemblies])
{
    foreach (var path in assemblies)
        Fuzzer.Instrument(path, _ => true, Options.Value);
    return;
}

// Out of process, a hang or a stack overflow is a finding and not the end of the run.
Fuzzer.OutOfProcess.Run(stream =>
{
    using var input = new MemoryStream();
    stream.CopyTo(input);
    Readers.All[args[0]](input.ToArray());
});

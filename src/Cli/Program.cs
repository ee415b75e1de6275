using BioGen.Cli.Commands;
using BioGen.Cli.Frame;

return App.Run(BiogenCommand.Create(args.FirstOrDefault()), args, Terminal.OfProcess());

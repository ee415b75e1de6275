using BioGen.Benchmarks.Harness;

var suites = typeof(ISuite).Assembly.GetTypes()
    .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISuite)))
    .Select(type => (ISuite)Activator.CreateInstance(type)!)
    .OrderBy(suite => suite.Name, StringComparer.Ordinal)
    .ToList();

if (args.Except(suites.Select(suite => suite.Name)).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine(
        $"There is no suite '{unknown}'. Choose from: {string.Join(' ', suites.Select(suite => suite.Name))}");
    return 2;
}

var chosen = suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)).ToList();
Debian.Install(chosen.SelectMany(suite => suite.Packages));

var report = new Report();
foreach (var suite in chosen)
{
    Report.Heading(suite.Name);
    suite.Run(report);
}

return report.Finish();

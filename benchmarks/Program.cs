using System.Reflection;
using ThermoBench.Benchmarks;

IBenchmark[] all =
[
    .. Assembly.GetExecutingAssembly().GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchmark)))
        .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
        .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal),
];

if (args is [string name, ..] && all.FirstOrDefault(benchmark => benchmark.Name == name) is { } chosen)
{
    chosen.Run(args[1..], Console.Out);
    return Environment.ExitCode;
}

Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks -- NAME");
foreach (IBenchmark benchmark in all)
    Console.Error.WriteLine($"  {benchmark.Name,-22}{benchmark.Summary}");
return 2;

namespace ThermoBench.Benchmarks;

/// <summary>A measurement that the docs quote. Every implementation in this assembly is offered by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Summary { get; }

    void Run(string[] arguments, TextWriter report);
}

namespace ThermoBench.Metrology;

/// <summary>Something that the user gave is wrong. The command line prints the message and exits 2.</summary>
/// <param name="place">Where to look: <c>job.toml:12</c>, <c>readings.csv, row 4</c>, <c>--junction</c>.</param>
/// <param name="cause">What is wrong and, where it helps, how to put it right.</param>
internal sealed class BadInputException(string place, string cause) : Exception($"{place}: {cause}")
{
    public string Place { get; } = place;

    public string Cause { get; } = cause;
}

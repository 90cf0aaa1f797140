namespace ThermoBench.Metrology;

/// <summary>Something that the user gave is wrong. The command line prints the message and exits 2.</summary>
/// <param name="place">Where to look: <c>job.toml:12</c>, <c>readings.csv, row 4</c>, <c>--junction</c>.</param>
/// <param name="cause">What is wrong and, where it helps, how to put it right.</param>
internal sealed class BadInputException(string place, string cause) : Exception($"{place}: {cause}")
{
    public string Place { get; } = place;

    public string Cause { get; } = cause;

    /// <summary>Null unless a reason in the job's [accept] table overcomes it.</summary>
    public FailedCheck? Check { get; init; }
}

/// <param name="Name">Its key under [accept].</param>
/// <param name="Cause">What was found, without the advice on how to go on.</param>
internal sealed record FailedCheck(string Name, string Cause);

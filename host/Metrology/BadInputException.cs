using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology;

/// <summary>Something that the user gave is wrong. The command line prints each problem and exits 2.</summary>
/// <param name="problems">At least one.</param>
internal sealed class BadInputException(params IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public BadInputException(Place place, Sentence cause)
        : this(new Problem(place, cause.ToPhrase()))
    {
    }

    public IReadOnlyList<Problem> Problems { get; } = problems;

    /// <summary>Of the first problem.</summary>
    public string Place => Problems[0].Place.ToString();

    /// <summary>Of the first problem, as the reader of a file is told.</summary>
    public string Cause => Problems[0].CauseInFile ?? Problems[0].Cause;

    /// <summary>Null unless a reason in the job's [accept] table overcomes the first problem.</summary>
    public FailedCheck? Check => Problems[0].Check is { } name ? new(name, Problems[0].Cause) : null;
}

/// <param name="Name">Its key under [accept].</param>
/// <param name="Cause">What was found, without the advice on how to go on.</param>
internal sealed record FailedCheck(string Name, string Cause);

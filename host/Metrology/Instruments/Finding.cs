using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Instruments;

/// <summary>A reason not to use an instrument for a job. The caller refuses the job, or states it on the certificate.</summary>
internal sealed record Finding(Place Place, Phrase Cause)
{
    public BadInputException Refusal() => new(Place, Cause);
}

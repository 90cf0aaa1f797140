using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Metrology.Instruments;

/// <summary>The calibration certificate of an instrument that serves as a standard.</summary>
internal sealed record InstrumentCertificate(string Number, string Laboratory, DateOnly? Date, DateOnly Due, Place Place)
{
    /// <summary>The due date is the last day of use.</summary>
    public IEnumerable<Finding> CheckDate(DateOnly day)
    {
        if (day > Due)
            yield return new Finding(Place, Phrase.Of($"certificate {Number} was due on {Due:yyyy-MM-dd}, before the calibration on {day:yyyy-MM-dd}."));
        if (day < Date)
            yield return new Finding(Place, Phrase.Of($"certificate {Number} is dated {Date:yyyy-MM-dd}, after the calibration on {day:yyyy-MM-dd}."));
    }

    public static Standard AsStandard(Phrase role, Identity identity, InstrumentCertificate? certificate) =>
        new(role, identity, certificate?.Number ?? "", certificate?.Laboratory ?? "", certificate?.Due);
}

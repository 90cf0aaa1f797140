using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Procedures.Jobs;

internal abstract partial class Job
{
    /// <summary>What a person with no bench must read and write down. The job need not name any input of a bench.</summary>
    /// <param name="day">Of the calibration, for the standards' due dates.</param>
    public ReadingSheet EmptySheet(DateOnly day)
    {
        var unwired = JobFiles.FromSnapshot(Files.JobName, Files.Texts);
        unwired.InputsAreOptional = true;
        return Load(unwired).Sheet(day);
    }

    /// <summary>The windows that a bench would read. A procedure overrides this if a person reads something else.</summary>
    protected virtual ReadingSheet Sheet(DateOnly day)
    {
        PlanWriter writer = Write(day);
        Dictionary<string, string> serials = writer.Chains.ToDictionary(chain => chain.Channel, chain => chain.Thermometer.Identity.Serial);
        return ReadingSheet.Of(Finish(writer), serials);
    }
}

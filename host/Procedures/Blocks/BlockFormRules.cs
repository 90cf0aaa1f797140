using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.FormRule;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Which of a block job's keys its form asks for.</summary>
internal static class BlockFormRules
{
    public static IReadOnlyList<FormRule> All =>
    [
        new(BlockKeys.Monitor, job => RequiredIf(ComparesBorings(job), Need.Further)),

        // The fit in the boring and the method of the axial test are checked against these.
        new(ThermometerKeys.Diameter, thermometer => IsInBlockJob(thermometer) ? Need.Required : null),
        new(ThermometerKeys.SensingLength, thermometer => IsInBlockJob(thermometer) && IsMoved(thermometer) ? Need.Required : null),
        new(ThermometerKeys.Calibration, thermometer => IsInBlockJob(thermometer) && IsMonitor(thermometer) ? Need.Further : null),
        new(ChainKeys.Thermometer) { Suits = chain => JobRules.SignalOf(chain) != Signal.Celsius },
        new(BlockKeys.Omit, Need.Usual),
        new(BlockKeys.At, Need.Usual),
        new(BlockKeys.Method, Need.Usual),
    ];

    private static bool IsInBlockJob(Filling table) => table.Parent is not null && table.Top.Has(BlockKeys.Block);

    private static bool IsMonitor(Filling thermometer) => thermometer.Parent!.Path == BlockKeys.Monitor.Name;

    private static bool IsMoved(Filling thermometer) =>
        thermometer.Parent!.Path == (thermometer.Top.Has(BlockKeys.Probe) ? BlockKeys.Probe.Name : BlockKeys.Reference.Name);

    private static bool ComparesBorings(Filling job) =>
        job.Within(BlockKeys.Block)[DryBlockKeys.Borings].AsSpan().ContainsAny(';', ',')
        && !job.Has(BlockKeys.Earlier)
        && !job.Within(BlockKeys.TestOf[Effect.Borings]).Has(BlockKeys.Omit);
}

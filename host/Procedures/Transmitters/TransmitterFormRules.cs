using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using static ThermoBench.Files.Toml.FormRule;
using Keys = ThermoBench.Procedures.Transmitters.TransmitterKeys;

namespace ThermoBench.Procedures.Transmitters;

/// <summary>Which of a transmitter job's keys its form asks for.</summary>
internal static class TransmitterFormRules
{
    public static IReadOnlyList<FormRule> All =>
    [
        new(InstrumentKeys.Serial, table => table.Entries == Keys.Transmitters ? Need.Required : null) { IsOwn = true },
        new(InstrumentKeys.Tag, table => table.Entries == Keys.Transmitters ? Need.Usual : null) { IsOwn = true },
        new(Keys.Sensor) { Offers = (_, sensor) => sensor is not ("liquid-in-glass" or "mechanical") },
        new(Keys.Output, Need.Usual),
        new(ConformityKeys.Tolerance) { Help = "Give it in K, or in % of span with the per cent sign." },
        new(Keys.GoesDown, Need.Usual),
        new(Keys.Adjustment) { IsOfOneCalibration = true },
        .. ComparisonFormRules.Medium,
        new(Keys.ReadBy) { Step = JobStep.Equipment },
        new(Keys.Method, Need.Required) { Suggestion = output => output.Has(Keys.InLoop) ? "shunt" : "meter", HidesHelp = true },
        new(Keys.Readout, output => RequiredIf(!IsIndication(output)))
        {
            Offers = (output, chip) => chip == FrontEnds.Ads1115 && output[Keys.Method] == "shunt",
        },

        // Without it, the meter's error is not in the budget.
        new(ReadoutKeys.Calibration, meter => meter.Parent?.Path == Keys.ReadBy.Name ? Need.Usual : null),
        new(Keys.InLoop, output => RequiredIf(output[Keys.Method] == "shunt", output[Keys.Method] == "" ? Need.Further : Need.None)),
        new(Keys.Resolution, output => RequiredIf(IsIndication(output))),
        new(Keys.Input, table => table.Path == Keys.ReadBy.Name ? RequiredIf(table.Values.OnBench && !IsIndication(table)) : null),
    ];

    private static bool IsIndication(Filling output) => output[Keys.Method] == "indication";
}

using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.FormRule;

namespace ThermoBench.Procedures.Jobs;

/// <summary>Which keys the form of any job, or of an entry in the register, asks for.</summary>
internal static class JobRules
{
    public static IReadOnlyList<FormRule> ForEntries => [.. Job.Procedures.SelectMany(procedure => procedure.FormRules), .. Common];

    private static FormRule[] Common => [.. Details, .. Conformity, .. Chain, .. InstrumentRules.All];

    private static FormRule[] Details =>
    [
        // The host gives these itself.
        new(JobKeys.Laboratory, Need.None),
        new(DetailsKeys.Number, table => table.Path == JobKeys.Certificate.Name ? Need.None : null),
        new(JobKeys.Points) { HidesHelp = true },
        new(DetailsKeys.Address, Need.Usual),
        new(DetailsKeys.Country, party => party.Entries == EntryKind.Laboratory.Name ? Need.Usual : null),
        new(DetailsKeys.AtCustomer, Need.Usual) { Step = JobStep.Equipment },
        new(DetailsKeys.Humidity, Need.Usual),
        new(JobKeys.Ambient) { Step = JobStep.Equipment },
        new(JobKeys.Settle, top => top.Values.OnBench ? null : Need.None) { Step = JobStep.Equipment },
        new(JobKeys.Bench, top => top.Values.OnBench ? null : Need.Advanced) { Step = JobStep.Equipment },
        new(ChainKeys.HasPort, source => source.Values.OnBench ? Need.Usual : null),
        .. new Key[] { DetailsKeys.Order, DetailsKeys.Condition, DetailsKeys.Remarks, LoggerKeys.Windows, LoggerKeys.Ignore }
            .Select(key => new FormRule(key) { IsOfOneCalibration = true }),
    ];

    private static FormRule[] Conformity =>
    [
        new(JobKeys.Conformity, Need.Usual),
        new(ConformityKeys.Rule, Need.Usual),
        new(ConformityKeys.Tolerance, Need.Usual) { Help = "This is the largest deviation that is allowed." },
        new(ConformityKeys.GuardFactor, table => UsualIf(table[ConformityKeys.Rule] is not ("" or "simple"))),
        new(ConformityKeys.Combine, table => table.Has(ConformityKeys.Growth) ? null : Need.None),
    ];

    private static FormRule[] Chain =>
    [
        // Beside a thermometer, these only override what its own table says.
        .. ThermometerKeys.Connection.Keys.Select(key => new FormRule(key, table =>
            table.Entries is not null ? null
            : SignalOf(table) is null || table[ChainKeys.Thermometer] == NewEntry ? Need.None
            : Need.Advanced)),
        new(ChainKeys.Readout, table => SignalOf(table) is { } signal ? RequiredIf(signal != Signal.Celsius, Need.Advanced) : Need.None),
        new(ChainKeys.Input, table => RequiredIf(table.Values.OnBench && SignalOf(table) is not null)),
        new(ChainKeys.OutsideRange, table =>
            SignalOf(table) is not null && table.Within(ChainKeys.Thermometer).Has(ThermometerKeys.Calibration) ? null : Need.None),
        new(ChainKeys.Junction, table => RequiredIf(SignalOf(table) == Signal.Millivolts)),
        new(ChainKeys.JunctionVariation, table => RequiredIf(SignalOf(table) == Signal.Millivolts)),
    ];

    public static IReadOnlyList<FormRule> For(IProcedure procedure) => [.. procedure.FormRules, .. Common];

    /// <summary>Of the thermometer in a table such as [reference]; null until one is chosen.</summary>
    public static Signal? SignalOf(Filling chain) => InstrumentRules.SignalOf(chain.Within(ChainKeys.Thermometer));
}

using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using static ThermoBench.Files.Toml.FormRule;
using Keys = ThermoBench.Procedures.Radiation.RadiationKeys;

namespace ThermoBench.Procedures.Radiation;

/// <summary>Which of a radiation job's keys its form asks for.</summary>
internal static class RadiationFormRules
{
    private const string Contact = "contact", CalibratedSource = "calibrated-source";

    public static IReadOnlyList<FormRule> All => [.. Job, .. View, .. Source];

    private static FormRule[] Job =>
    [
        new(Keys.Source, job => RequiredIf(!IsIceAlone(job))),
        new(Keys.Reference, job => RequiredIf(!IsIceAlone(job))),
        new(Keys.Monitor, job => RequiredIf(NothingWatchesTheSource(job), Need.Further)),
        new(ChainKeys.Thermometer) { Suits = chain => JobRules.SignalOf(chain) == Signal.Celsius || !ShowsTemperature(chain) },
        new(ThermometerKeys.Sensor) { Suggestion = table => table.Parent is { } chain && ShowsTemperature(chain) ? "indicating" : null },
        new(Keys.Ambient) { Step = JobStep.Equipment },
        new(Keys.Apertures, size => RequiredIf(!size.Has(Keys.StatedUncertainty) && !size.Has(Keys.Omit), Need.Usual)),
        new(Keys.StatedUncertainty, Need.Usual),
        new(Keys.Omit, Need.Usual),
        new(Keys.Obscuration, size => RequiredIf(size[Keys.IsIndirect] == "indirect")),
        new(PyrometerKeys.Interpolated, reference => RequiredIf(reference.Within(ChainKeys.Thermometer).Has(ThermometerKeys.Corrections))),
        new(PyrometerKeys.InterpolationUncertainty, table => RequiredIf(!table.Has(PyrometerKeys.Degree), Need.Usual)),
    ];

    // The instrument and the check standard have no system, and are always sighted.
    private static FormRule[] View =>
    [
        new(PyrometerKeys.Band, view => SystemOf(view) == Contact ? Need.None : RequiredIf(!view.Has(PyrometerKeys.Response), Need.Usual)),
        new(PyrometerKeys.Setting, view => SystemOf(view) == Contact ? Need.None : RequiredIf(!IsForehead(view), Need.Usual)),
        new(PyrometerKeys.Distance, view => RequiredIf(SystemOf(view) is not (Contact or CalibratedSource))),
        new(PyrometerKeys.DistanceToSpot, view => RequiredIf(SystemOf(view) is not (Contact or CalibratedSource))),
        new(PyrometerKeys.Reflected, view =>
            SystemOf(view) == Contact ? Need.None : RequiredIf(SystemOf(view) == CalibratedSource, Need.Further)),
        new(PyrometerKeys.Mode, instrument => RequiredIf(IsForehead(instrument))),
    ];

    private static FormRule[] Source =>
    [
        new(SourceKeys.Length, source => RequiredIf(IsCavity(source))),
        new(SourceKeys.WallEmissivity, source => UsualIf(IsCavity(source))),
        new(SourceKeys.StatedEmissivity, source => RequiredIf(!HasWalls(source), Need.Further)),
        new(SourceKeys.EmissivityUncertainty, source => RequiredIf(!HasWalls(source), Need.Further)),
        new(SourceKeys.NonIsothermal, source => IsCavity(source) ? RequiredIf(!HasWalls(source), Need.Further) : Need.None),
        new(SourceKeys.Gradient, source => RequiredIf(HasWalls(source) && !source.Has(SourceKeys.NonIsothermal))),
        new(SourceKeys.Conductivity, source => RequiredIf(source.Has(SourceKeys.BottomThickness))),
        new(SourceKeys.Resolution, source => RequiredIf(SystemOf(source.Top.Within(Keys.Reference)) == CalibratedSource, Need.Further)),
    ];

    private static string SystemOf(Filling reference) => reference[PyrometerKeys.System];

    private static bool ShowsTemperature(Filling chain) => SystemOf(chain) is not ("" or Contact) || chain.Path == Keys.Check.Name;

    private static bool IsForehead(Filling instrument) => instrument[PyrometerKeys.IsForehead] == "forehead";

    private static bool IsCavity(Filling source) => source[SourceKeys.Kind] == "cavity";

    private static bool HasWalls(Filling source) => IsCavity(source) && source.Has(SourceKeys.WallEmissivity);

    private static bool IsIceAlone(Filling job) => job.Has(Keys.InIce) && job[JobKeys.Points] is "0" or "0 °C";

    private static bool NothingWatchesTheSource(Filling job) =>
        job.Values.OnBench && job.Within(Keys.Source)[ChainKeys.HasPort] == "manual" && SystemOf(job.Within(Keys.Reference)) != Contact;
}

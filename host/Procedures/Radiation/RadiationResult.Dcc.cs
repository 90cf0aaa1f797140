using System.Xml.Linq;
using ThermoBench.Reports.Digital;
using static ThermoBench.Reports.Digital.DccXml;
using static ThermoBench.Reports.Languages.Translation;

namespace ThermoBench.Procedures.Radiation;

/// <summary>What a radiation thermometer's corrections hold for. PTB's good-practice examples have no refTypes for these.</summary>
internal sealed partial record RadiationResult : IDccParts
{
    string IDccParts.Meaning => "";

    IEnumerable<XElement> IDccParts.Conditions =>
    [
        Condition(
            "thermobench_spectralBand",
            Say($"Spectral band"),
            Quantity("thermobench_wavelengthMin", Say($"Shortest wavelength"), Real(Conditions.BandFromMicrometres, "µm")),
            Quantity("thermobench_wavelengthMax", Say($"Longest wavelength"), Real(Conditions.BandToMicrometres, "µm"))),
        Condition(
            "thermobench_emissivitySetting",
            Conditions.EmissivityIsAssumed ? Say($"Assumed emissivity setting") : Say($"Emissivity setting"),
            Conditions.Emissivity,
            "1"),
        Condition("thermobench_distance", Say($"Distance"), Conditions.DistanceMillimetres / 1000, "m"),
        Condition("thermobench_sourceDiameter", Say($"Diameter of the source"), Conditions.SourceDiameterMillimetres / 1000, "m"),
        Condition("thermobench_sourceEmissivity", Say($"Emissivity of the radiating area"), Conditions.SourceEmissivity, "1"),
    ];
}

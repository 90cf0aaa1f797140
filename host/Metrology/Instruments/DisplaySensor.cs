using ThermoBench.Metrology.Languages;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Metrology.Instruments;

/// <summary>What an indicating thermometer senses with.</summary>
/// <param name="Word">As a file names it.</param>
/// <param name="Wire">Null unless it is a thermocouple, whose inhomogeneity no display takes away.</param>
internal sealed record DisplaySensor(string Word, Phrase Name, Thermocouple? Wire = null)
{
    public static IReadOnlyList<DisplaySensor> Others { get; } =
    [
        new("PRT", Phrase.Of($"platinum resistance sensor")),
        new("thermistor", Phrase.Of($"thermistor")),
        new("semiconductor", Phrase.Of($"semiconductor sensor")),
        new("liquid-in-glass", Phrase.Of($"liquid in glass")),
        new("mechanical", Phrase.Of($"bimetal or filled system")),
    ];

    /// <param name="type">Such as "K" or "Au/Pt".</param>
    public static DisplaySensor Couple(string type) =>
        new(type, Phrase.Of($"thermocouple of type {type}"), Thermocouple.Standard(type.Replace("/", "")));
}

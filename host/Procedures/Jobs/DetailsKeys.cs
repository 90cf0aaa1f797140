using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Languages;
using ThermoBench.Shared.Wire;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of a job's [customer], [ambient] and [certificate].</summary>
internal static class DetailsKeys
{
    private static readonly ValueKind<string> CountryCode = FreeText.Then(code => code.ToUpperInvariant())
        .Where(code => code is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'], "write the two-letter ISO 3166 code, such as \"DE\".");

    private static readonly ValueKind<double> RoomTemperature = Celsius.Then(
        (celsius, value) => celsius is >= -60 and <= 70
            ? celsius
            : throw value.Error($"'{value.Text()}' is not the temperature of a room. Check its unit."));

    private static readonly ValueKind<string> RoomInput = InputName.Where(Topics.IsName, $"an input's name has {Topics.NameRule}.");

    public static readonly KeyTable Party = new("Name and address");
    public static readonly Key<string> Name = Party.Required("name", FilledText, "Name");
    public static readonly Key<IReadOnlyList<string>> Address = Party.Optional("address", Lines, "Address");
    public static readonly Key<string> Contact = Party.Optional("contact", FreeText, "Contact");
    public static readonly Key<string> Country = Party.Optional("country", CountryCode, "Country", "Give two letters, such as GB.");

    public static readonly KeyTable Room = new("Room");
    public static readonly Key<double> Temperature = Room.Required("temperature", RoomTemperature, "Temperature");
    public static readonly Key<double> Variation = Room.Optional("variation", Kelvin.NotNegative(), "Variation, ±");
    public static readonly Key<double> Humidity = Room.Optional(
        "humidity",
        Percent.Where(percent => percent is >= 0 and <= 100, "relative humidity lies between 0 % and 100 %."),
        "Relative humidity");
    public static readonly Key<string> TemperatureInput =
        Room.Optional("temperature_input", RoomInput, "Input that measures its temperature", advanced: true);
    public static readonly Key<string> HumidityInput = Room.Optional(
        "humidity_input", RoomInput, "Input that measures its humidity", advanced: true);

    public static readonly KeyTable Certificate = new("On the certificate");
    public static readonly Key<string> Number = Certificate.Required(
        "number", FilledText, "Certificate number", "DRAFT marks it as a draft. The web pages give the number themselves.");
    public static readonly Key<Language> Language = Certificate.Optional(
        "language", Members<Language>("English", "Español", "Português", "Deutsch"), "Language", usual: "en");
    public static readonly Key<string> Order = Certificate.Optional("order", FreeText, "Order");
    public static readonly Key<DateOnly> Received = Certificate.Optional("received", Date, "Received on");
    public static readonly Key<string> Condition = Certificate.Optional("condition_on_receipt", FreeText, "Condition on receipt");
    public static readonly Key<bool> AtCustomer = Certificate.Optional(
        "site", Choice(("laboratory", "Laboratory", false), ("customer", "Customer's site", true)), "Calibrated at", usual: "laboratory");
    public static readonly Key<string> Place = Certificate.Optional("place", FreeText, "Place", "Give it to name the place exactly.");
    public static readonly Key<string> PerformedBy = Certificate.Optional("performed_by", FreeText, "Calibrated by");
    public static readonly Key<string> AuthorisedBy = Certificate.Optional("authorised_by", FreeText, "Authorised by", advanced: true);
    public static readonly Key<DateOnly> Day = Certificate.Optional("date", Date, "Day of readings that carry no date");
    public static readonly Key<IReadOnlyList<string>> Remarks = Certificate.Optional("remarks", Lines, "Remarks");
}

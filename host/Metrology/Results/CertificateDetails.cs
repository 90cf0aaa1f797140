using System.Text.Json.Serialization;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Metrology.Results;

/// <summary>A laboratory or a customer.</summary>
/// <param name="Country">ISO 3166 two-letter code.</param>
internal sealed record Party(string Name, string Address = "", string Contact = "", string Country = "");

/// <summary>What identifies an instrument beyond doubt.</summary>
internal sealed record Identity(string Description, string Manufacturer = "", string Model = "", string Serial = "")
{
    /// <summary>Its owner's name for it; null if it has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Tag { get; init; }

    /// <summary>The user gave no description, so it is our name for such an instrument.</summary>
    [JsonIgnore]
    public bool IsUndescribed { get; init; }

    [JsonIgnore]
    public Phrase Name => IsUndescribed ? Phrase.Name(Description) : (Phrase)Description;
}

/// <summary>A standard that the result is traceable through.</summary>
/// <param name="Role">Its part in the calibration, such as "Reference thermometer".</param>
internal sealed record Standard(Phrase Role, Identity Identity, string Certificate, string CalibratedBy, DateOnly? Due)
{
    /// <summary>The temperatures of the room in which its figures hold; null if they are not known.</summary>
    [JsonIgnore]
    public (double Min, double Max)? RoomCelsius { get; init; }

    /// <summary>Null unless the room may have been outside that range.</summary>
    public Phrase? OutsideItsRoom(Ambient room)
    {
        double halfWidthKelvin = room.HalfWidthKelvin ?? 0;
        return RoomCelsius is var (min, max) && (room.Celsius - halfWidthKelvin < min || room.Celsius + halfWidthKelvin > max)
            ? Phrase.Of($"The figures of {Identity.Serial} hold only in a room at {min:0.#} °C to {max:0.#} °C. U may be too small.")
            : null;
    }
}

/// <summary>The room during the calibration.</summary>
internal sealed record Ambient(double Celsius, double? HalfWidthKelvin = null, double? HumidityPercent = null);

/// <summary>
/// A full certificate has a cover and the whole record. A short one has a page or two, to which an annex can add the budgets.
/// </summary>
internal enum CertificateLayout { Full, Short, Annex }

/// <summary>The entries of ISO/IEC 17025:2017 §7.8.2.1 that come from the job and not from the measurement.</summary>
internal sealed record CertificateDetails(string Number, Party Laboratory, Party Customer, Ambient Ambient)
{
    /// <summary>A job with this for its certificate's number gives a draft.</summary>
    public const string DraftNumber = "DRAFT";

    /// <summary>Of the certificate. Results keep English.</summary>
    public Language Language { get; init; }

    [JsonIgnore]
    public CertificateLayout Layout { get; init; }

    /// <summary>The certificate states its results in °F. Files for machines keep °C and K.</summary>
    [JsonIgnore]
    public bool InFahrenheit { get; init; }

    /// <summary>The laboratory's statement of its accreditation, in its own words; empty if it makes none.</summary>
    public string Accreditation { get; init; } = "";

    [JsonIgnore]
    public LaboratoryBudget Budget { get; init; } = LaboratoryBudget.None;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AtCustomer { get; init; }

    /// <summary>Where the work was done, in the job's own words. It may be empty.</summary>
    public string Place { get; init; } = "";

    public string Order { get; init; } = "";

    public string PerformedBy { get; init; } = "";

    public string AuthorisedBy { get; init; } = "";

    public string ConditionOnReceipt { get; init; } = "";

    public DateOnly? Received { get; init; }

    /// <summary>The day of the calibration, for readings that carry no date of their own.</summary>
    public DateOnly? Date { get; init; }

    public IReadOnlyList<Phrase> Remarks { get; init; } = [];

    /// <summary>For one of a job's several units under test. A draft stays one.</summary>
    public CertificateDetails OfUnit(string suffix) => Number == DraftNumber ? this : this with { Number = $"{Number}-{suffix}" };
}

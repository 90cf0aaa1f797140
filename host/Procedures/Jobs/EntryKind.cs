using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A kind of thing in the register. Each is one table of a job, and is checked by that table's own reader.</summary>
/// <param name="Name">In the store and the API.</param>
/// <param name="Describe">Gives its name and the day on which its certificate is due.</param>
/// <param name="HasOwner">It is a customer's.</param>
internal sealed record EntryKind(string Name, string Title, string Meaning, KeyTable Keys,
    Func<TomlSection, (string Name, DateOnly? Due)> Describe, bool HasOwner = false)
{
    public static readonly EntryKind Reference = new(
        ThermometerKeys.References, "Reference", "A calibrated PRT, thermocouple or radiation thermometer of the laboratory's",
        ThermometerKeys.Thermometer, OfReference);

    public static readonly EntryKind FrontEnd = new(
        ReadoutKeys.Entries, "Readout", "What measures a thermometer's signal: a converter on a bench, a bridge, a voltmeter", ReadoutKeys.Readout, OfReadout);

    public static readonly EntryKind Customer = new(
        "customer", "Customer", "A name and an address for certificates",
        DetailsKeys.Party, table => (DetailsSection.Party(table).Name, null));

    public static readonly EntryKind Thermometer = new(
        ThermometerKeys.Customers, "Customer's thermometer", "A thermocouple, a PRT or an indicating thermometer",
        ThermometerKeys.Thermometer,
        table => Of(ThermometerFile.Read(table).Identity), HasOwner: true);

    public static readonly EntryKind Laboratory =
        new("laboratory", "Laboratory", "Who issues the certificates", LaboratoryKeys.Laboratory, OfLaboratory);

    /// <summary>The laboratory's own equipment comes first, and then what its customers bring.</summary>
    public static IReadOnlyList<EntryKind> All
    {
        get
        {
            ILookup<bool, EntryKind> byOwner = Job.Procedures.SelectMany(procedure => procedure.EntryKinds).ToLookup(kind => kind.HasOwner);
            return [Reference, FrontEnd, .. byOwner[false], Customer, Thermometer, .. byOwner[true], Laboratory];
        }
    }

    public bool Equals(EntryKind? other) => Name == other?.Name;

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);

    public static EntryKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name == name)
            ?? throw new BadInputException("kind", $"'{name}' is not one of {string.Join(", ", All.Select(kind => kind.Name))}.");

    /// <summary>The description of an instrument.</summary>
    public static (string, DateOnly?) Of(Identity identity, DateOnly? due = null) =>
        (string.Join(' ', new[] { identity.Serial, identity.Description, identity.Model }.Where(part => part.Length > 0)), due);

    private static (string, DateOnly?) OfLaboratory(TomlSection table)
    {
        _ = (table.Optional(LaboratoryKeys.Accreditation)?.Value, LaboratorySection.Budget(table, null));
        return Customer.Describe(table);
    }

    private static (string, DateOnly?) OfReference(TomlSection table)
    {
        _ = table.Get(ThermometerKeys.Calibration);
        Thermometer thermometer = ThermometerFile.Read(table);
        return Of(thermometer.Identity, thermometer.Calibration?.Certificate.Due);
    }

    private static (string, DateOnly?) OfReadout(TomlSection table)
    {
        Readout readout = ReadoutFile.Read(table);
        return Of(readout.Identity, readout.Certificate?.Due);
    }
}

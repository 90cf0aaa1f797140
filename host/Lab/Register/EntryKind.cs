using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.Lab.Register;

/// <summary>A kind of thing in the register. Each is one table of a job, and is checked by that table's own reader.</summary>
/// <param name="Name">In the store and the API.</param>
/// <param name="Describe">Gives its name and the day on which its certificate is due.</param>
internal sealed record EntryKind(string Name, string Title, string Meaning, Func<TomlSection, (string Name, DateOnly? Due)> Describe, bool HasOwner = false)
{
    // A medium's reader asks for a room, for characterisations that state none. It has no bearing on whether the entry is valid.
    private static readonly Ambient AnyRoom = new(23);

    public static readonly EntryKind Reference = new("reference", "Reference", "A calibrated PRT, thermocouple or radiation thermometer of the laboratory's", OfReference);
    public static readonly EntryKind FrontEnd = new("front-end", "Front end", "What measures a thermometer's signal: a converter on a bench, a bridge, a voltmeter", OfFrontEnd);
    public static readonly EntryKind Medium = new("medium", "Bath, furnace or block", "A source in which thermometers are compared", table => Of(ComparisonJobFile.Medium(table, AnyRoom).Identity));
    public static readonly EntryKind RadiationSource = new("radiation-source", "Radiation source", "A cavity or a flat plate", table => Of(SourceSection.Read(table).Identity));
    public static readonly EntryKind Customer = new("customer", "Customer", "A name and an address for certificates", table => (DetailsSection.Party(table).Name, null));
    public static readonly EntryKind Thermometer = new("thermometer", "Customer's thermometer", "A thermocouple, a PRT or an indicating thermometer", table => Of(ThermometerFile.Read(table).Identity), HasOwner: true);
    public static readonly EntryKind Block = new("block", "Customer's block calibrator", "With its insert and its borings", table => Of(BlockJobFile.Block(table).Identity), HasOwner: true);

    public static readonly EntryKind RadiationThermometer = new(
        "radiation-thermometer", "Customer's radiation thermometer", "With its band and the way it is sighted", table => Of(ThermometerSections.Instrument(table).Identity), HasOwner: true);

    public static readonly EntryKind Laboratory = new("laboratory", "Laboratory", "Who issues the certificates", OfLaboratory);

    public static IReadOnlyList<EntryKind> All { get; } = [Reference, FrontEnd, Medium, RadiationSource, Customer, Thermometer, Block, RadiationThermometer, Laboratory];

    public static EntryKind Named(string name) =>
        All.FirstOrDefault(kind => kind.Name == name) ?? throw new BadInputException("kind", $"'{name}' is not one of {string.Join(", ", All.Select(kind => kind.Name))}.");

    private static (string, DateOnly?) Of(Identity identity, DateOnly? due = null) =>
        (string.Join(' ', new[] { identity.Serial, identity.Description, identity.Model }.Where(part => part.Length > 0)), due);

    private static (string, DateOnly?) OfLaboratory(TomlSection table)
    {
        _ = (LaboratorySection.Accreditation(table), LaboratorySection.Budget(table, null));
        return Customer.Describe(table);
    }

    private static (string, DateOnly?) OfReference(TomlSection table)
    {
        _ = table["certificate"];
        Thermometer thermometer = ThermometerFile.Read(table);
        return Of(thermometer.Identity, thermometer.Calibration?.Certificate.Due);
    }

    private static (string, DateOnly?) OfFrontEnd(TomlSection table)
    {
        Readout readout = ReadoutFile.Read(table);
        return Of(readout.Identity, readout.Certificate?.Due);
    }
}

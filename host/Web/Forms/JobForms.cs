using ThermoBench.Lab.Register;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using static ThermoBench.Web.Forms.Field;

namespace ThermoBench.Web.Forms;

/// <summary>The fields of each procedure's jobs.</summary>
internal static class JobForms
{
    private static Field Points => List("points", "Points", "°C");

    /// <param name="checks">Those that the job overrides or fails, beyond the two that every form has.</param>
    public static IReadOnlyList<Section> Of(string procedure, IEnumerable<string> checks)
    {
        (Section[] own, Field[] room) = procedure switch
        {
            "dkd-r-5-4" or "euramet-cg-13" => (Block(), []),
            "cem-th-003" or "comparison" => (Comparison(procedure), []),
            "inm-radiation" => (Radiation(procedure), [Amount("ambient.acclimatisation", "Time that the instrument has been in it", "h")]),
            _ => (Array.Empty<Section>(), Array.Empty<Field>()),
        };
        return
        [
            .. own,
            new("Customer", Entry("customer", "From the register", EntryKind.Customer), Plain("customer.name", "Or a name"), new("customer.address", "And an address", FieldKind.Lines)),
            new("Room", [Amount("ambient.temperature", "Temperature", "°C"), Amount("ambient.variation", "Variation, ±", "K"), Amount("ambient.humidity", "Relative humidity", "%"), .. room]),
            new(
                "On the certificate",
                Choice("certificate.language", "Language", ("en", "English"), ("es", "Español"), ("pt", "Português"), ("de", "Deutsch")),
                Plain("certificate.order", "Order"), Date("certificate.received", "Received on"), Plain("certificate.condition_on_receipt", "Condition on receipt"), Plain("certificate.place", "Place", "Empty for the laboratory"),
                Plain("certificate.performed_by", "Calibrated by", "Empty for whoever is logged in and sends it"), Date("certificate.date", "Day of readings that carry no date"), new("certificate.remarks", "Remarks", FieldKind.Lines)) { Folded = true },
            new(
                "Statement of conformity",
                Choice("conformity.rule", "Decision rule", ("simple", "Simple acceptance"), ("guard-band", "Guard band"), ("four-way", "Four-way")),
                Plain("conformity.guard_factor", "Guard band, in multiples of U", "Empty for 1"), Amount("conformity.tolerance", "Tolerance, ±", "K", "In a comparison, 'class' takes each probe's class"),
                Amount("conformity.lower", "Or a lower limit", "K"), Amount("conformity.upper", "Or an upper limit, or both", "K"), Amount("conformity.growth", "Growth with temperature", "%"),
                Choice("conformity.combine", "Limit and growth", ("sum", "Are added"), ("greater", "Whichever is greater")), Plain("conformity.specification", "Where the limits come from")) { Folded = true },
            new(
                "Settling and the bench",
                Amount("settle.window", "Stable for", "min"), Amount("settle.band", "Band", "K"), Amount("settle.timeout", "Give up after", "h"), Amount("bench.park", "Park at", "°C"),
                Amount("bench.overshoot", "Source overshoots by", "K")) { Folded = true },
            new("Overrides", [Plain("accept.due", "Reason to use an expired standard"), Plain("accept.range", "Reason to use a reference outside its range"),
                .. checks.Except(["due", "range"]).Where(check => check.All(sign => char.IsAsciiLetterLower(sign) || sign == '_')).Select(check => Plain($"accept.{check}", $"Reason to accept the {check.Replace('_', ' ')}"))])
            {
                Folded = true,
                Note = "A reason is recorded under your name and printed on the certificate.",
            },
        ];
    }

    private static Field Only(string procedure, string guide) => Choice("procedure", "Procedure", (procedure, guide));

    private static Field[] Wiring(string table) =>
    [
        Entry($"{table}readout", "Front end", EntryKind.FrontEnd) with { Options = [(FrontEnds.Max31865, "MAX31865, not calibrated"), (FrontEnds.Ads1115, "ADS1115, not calibrated")] },
        Plain($"{table}input", "Input of the bench", "'manual' if the operator reads it"),
    ];

    private static Field[] Reference(string table) =>
    [
        Entry($"{table}.thermometer", "Thermometer", EntryKind.Reference), .. Wiring($"{table}."),
        Amount($"{table}.uncertainty_outside_range", "Uncertainty outside its range", "K", "Expanded. Only with an override"),
    ];

    private static Section Effect(string table, string title, params Field[] more) => new(title, [
        new(table, "Measure it in this run", FieldKind.Table), .. more, List($"{table}.at", "At", "°C", "Empty for the guide's temperatures"), Plain($"{table}.omit", "Or the reason to leave it out")])
    { Folded = true };

    private static Section[] Block() =>
    [
        new("Calibration", Choice("procedure", "Procedure", ("dkd-r-5-4", "DKD-R 5-4"), ("euramet-cg-13", "EURAMET cg-13")), Points, Entry("block", "Block", BlockProcedure.Block)),
        new("Reference", Reference("reference")),
        new("Thermocouple reference's junction", Amount("reference.junction", "Temperature", "°C"), Amount("reference.junction_variation", "Variation, ±", "K")) { Folded = true },
        new("Monitor", [EntryForms.Sensor("monitor.thermometer.sensor"), Amount("monitor.thermometer.max_temperature", "Survives up to", "°C"), .. Wiring("monitor.")])
        {
            Folded = true,
            Note = "A second thermometer that stays in its boring while the other is moved.",
        },
        Effect("axial", "Axial homogeneity", Words("axial.method", "Method", ["three-point", "two-point"])),
        Effect("borings", "Differences between borings"),
        Effect("loading", "Loading"),
        Effect("stability", "Stability over time"),
        Effect("conduction", "Heat conduction"),
    ];

    private static Section[] Comparison(string procedure)
    {
        bool thermocouples = procedure == "cem-th-003";
        Field[] probe =
        [
            Entry("thermometer", "From the register", EntryKind.Thermometer), EntryForms.Sensor("thermometer.sensor") with { Label = "Or its sensor" }, Plain("thermometer.serial", "And its serial number"),
            .. Wiring(""), Amount("immersion", "Immersion", "mm"), Words("class", "Tolerance class", thermocouples ? ["1", "2", "3"] : ["AA", "A", "B", "C"]),
            .. thermocouples ? Array.Empty<Field>() : [Amount("resolution", "Resolution of a display", "K"), Words("fit", "Curve", ["cvd", "its-90", "table", "polynomial", "none"])],
        ];
        Section[] tests = thermocouples
            ?
            [
                new("Annealing", Plain("annealing.authorised_by", "Who consented for the customer"), Amount("annealing.at", "At", "°C"), Amount("annealing.duration", "For", "h")) { Folded = true },
                new("Homogeneity test", List("homogeneity.depths", "Depths", "mm"), Amount("homogeneity.at", "At", "°C")) { Folded = true },
            ]
            :
            [
                new("Hysteresis", List("hysteresis.at", "Points to repeat", "°C"), Plain("hysteresis.omit", "Or the reason to leave it out")) { Folded = true },
                new("Self-heating test", List("self_heating.currents", "Two currents", "mA"), Amount("self_heating.at", "At", "°C")) { Folded = true },
            ];
        return
        [
            new("Calibration", Only(procedure, thermocouples ? "CEM TH-003" : "Comparison"), Points, Range("range", "Range of use", "°C", "100 to 1000"), Entry("medium", "Bath, furnace or block", ComparisonProcedure.Medium)),
            new("Probe", probe) { Rows = "probe" },
            new("Reference 1", Reference("reference.0")),
            new("Reference 2", Reference("reference.1")),
            new(
                "Reference junction and circuit",
                Words("junction.kind", "Kind of junction", ["ice", "thermostat", "electronic"]), Amount("junction.temperature", "Its temperature, unless ice", "°C"), Amount("junction.variation", "Its variation, ±", "K"),
                Amount("junction.immersion", "Its immersion", "mm"), Plain("junction.check", "How it was checked"), Amount("circuit.residual_emf", "Residual emf", "µV"),
                Choice("circuit.reversal", "Polarity is reversed", ("true", "Yes"), ("false", "No")), Amount("circuit.switch_emf", "Emf of the reversing switch", "µV")) { Folded = !thermocouples },
            .. tests,
            new("Immersion test", List("immersion.depths", "Depths", "mm"), Amount("immersion.at", "At", "°C")) { Folded = true },
        ];
    }

    private static Section[] Radiation(string procedure) =>
    [
        new("Calibration", Only(procedure, "INM guide"), Points, Entry("instrument", "Instrument", RadiationProcedure.Instrument), Entry("source", "Source", RadiationProcedure.Source)),
        new("Reference", [
            Choice("reference.system", "System", ("radiation-thermometer", "A radiation thermometer"), ("contact", "A contact thermometer"), ("calibrated-source", "The source's own calibration")),
            .. Reference("reference"), .. EntryForms.Sighting("reference."), Amount("reference.reflected_temperature", "Reflected temperature", "°C"),
            Amount("reference.interpolation.uncertainty", "Uncertainty of interpolating its corrections", "K")]),
        new(
            "Size of source",
            List("size_of_source.apertures", "Apertures to measure with", "mm"), Plain("size_of_source.uncertainty", "Or an earlier study's uncertainty", "A fraction, such as 0.002"),
            Plain("size_of_source.omit", "Or the reason to leave it out")),
        new("Check standard", [Entry("check.thermometer", "Thermometer", EntryKind.Reference), .. EntryForms.Sighting("check."), Amount("check.limit", "Limit", "K")]) { Folded = true },
        new("Effect of the room", List("ambient_effect.chamber", "Chamber temperatures", "°C"), Amount("ambient_effect.coefficient", "Or an earlier study's coefficient", "%/K")) { Folded = true },
    ];
}

using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Figures;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Lab.Review;

/// <param name="At">The temperature or the reading at which it was found, with its unit.</param>
/// <param name="Value">Positive if the instrument reads higher.</param>
/// <param name="Uncertainty">The expanded uncertainty of that calibration; 0 if it is not known in this unit.</param>
internal sealed record DriftPoint(string Certificate, DateOnly Date, string At, double Value, double Uncertainty, string Unit);

/// <summary>How an instrument has changed from one calibration to the next.</summary>
internal sealed class Drift(Laboratory lab)
{
    /// <summary>A reference's or a readout's goes by the certificates in its entry, and any other's by those that were issued here.</summary>
    public static bool IsByOwnCertificates(Entry entry) => entry.Kind == EntryKind.Reference.Name || entry.Kind == EntryKind.FrontEnd.Name;

    /// <param name="inKelvin">Otherwise deviations are in the unit of their certificates.</param>
    /// <param name="simulated">Takes the simulated certificates in place of the real ones.</param>
    public IReadOnlyList<DriftPoint> Of(Entry entry, bool inKelvin = false, bool simulated = false) =>
        entry.Kind == EntryKind.Reference.Name
            ? OfThermometer(Calibrations(entry, ThermometerFile.Read, thermometer => thermometer.Calibration?.Certificate))
        : entry.Kind == EntryKind.FrontEnd.Name
            ? OfReadout(Calibrations(entry, ReadoutFile.Read, readout => readout.Corrections is null ? null : readout.Certificate))
        : [.. Issued(entry, inKelvin, simulated)];

    // What the probe would be taken to read now, were its first certificate still in use.
    private static List<DriftPoint> OfThermometer(List<Calibration<Thermometer>> history)
    {
        if (history is not [{ Instrument: var first }, _, ..])
            return [];
        double low = Math.Ceiling(history.Max(one => one.Instrument.Calibration!.MinCelsius)),
            high = Math.Floor(history.Min(one => one.Instrument.Calibration!.MaxCelsius));
        double[] temperatures = low > high ? [] : [low, Math.Round((low + high) / 2), high];
        List<DriftPoint> points = [];
        foreach ((double celsius,
            (string number, DateOnly date, Thermometer now)) in temperatures.Distinct()
                .SelectMany(celsius => history.Select(one => (celsius, one))))
        {
            try
            {
                double change = first.Celsius(now.SignalAt(celsius, number), now.Curve.Signal, number) - celsius;
                points.Add(new DriftPoint(number, date, Numbers.Celsius(celsius), change,
                    now.Calibration!.CoverageFactor * now.StandardUncertaintyKelvin(celsius), "K"));
            }
            catch (BadInputException)
            {
                // The two certificates cannot be compared here: one's curve or table ends short of it.
            }
        }

        return points;
    }

    private static List<DriftPoint> OfReadout(
        List<Calibration<Readout>> history) => history is [{ Instrument.Corrections: var (signal, first) }, _, ..]
        ?
        [
            .. from at in new[] { first.Points[0], first.Points[^1] }
               from one in history
               where one.Instrument.Corrections!.Value.Signal == signal
               let correction = one.Instrument.Corrections!.Value.Table.At(at.X)
               where correction is not null
               select new DriftPoint(one.Number, one.Date, $"{Numbers.Plain(at.X)} {signal.Unit()}",
                   at.Y - correction.Value, 0, signal == Signal.Celsius ? "K" : signal.Unit()),
        ]
        : [];

    /// <summary>The last version under each certificate's number: earlier ones are mistakes that were put right.</summary>
    private List<Calibration<T>> Calibrations<T>(Entry entry, Func<TomlSection, T> read, Func<T, InstrumentCertificate?> certificateOf) =>
    [
        .. from version in lab.Register.History(entry.Id)
           from instrument in Readable(entry.EntryKind, version.Toml, read)
           let certificate = certificateOf(instrument)
           where certificate is not null
           group (version.At, certificate.Date, Instrument: instrument) by certificate.Number into versions
           let calibration = new Calibration<T>(
               versions.Key, versions.Last().Date ?? lab.DayOf(versions.First().At), versions.Last().Instrument)
           orderby calibration.Date
           select calibration,
    ];

    // An old version that a stricter check now refuses must not hide the entry's page.
    private static T[] Readable<T>(EntryKind kind, string toml, Func<TomlSection, T> read)
    {
        try
        {
            return [Entries.Load(kind, toml, read)];
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    private IEnumerable<DriftPoint> Issued(Entry entry, bool inKelvin, bool simulated) =>
        from past in lab.Register.Listed.Calibrations(entry.Id)
        where past.Certificate is not null && past.Simulated == simulated
        let certificate = lab.Certificates.Get(past.Certificate!.Value)
        where certificate.Number is not null
        from point in lab.Certificates.Stated(certificate.Id).Points
        orderby point.NominalCelsius, past.Finished, certificate.Id
        let stated = new DriftPoint(
            certificate.Name, past.Finished, Numbers.Celsius(point.NominalCelsius), point.Deviation, point.ExpandedUncertainty, point.Unit)
        select inKelvin && point is { DeviationKelvin: { } kelvin, ExpandedUncertaintyKelvin: { } expanded }
            ? stated with { Value = kelvin, Uncertainty = expanded, Unit = "K" }
            : stated;

    private sealed record Calibration<T>(string Number, DateOnly Date, T Instrument);
}

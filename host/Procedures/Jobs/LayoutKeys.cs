using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Results;
using static ThermoBench.Files.Toml.Values;

namespace ThermoBench.Procedures.Jobs;

/// <summary>The keys of the procedures that have a short certificate.</summary>
internal static class LayoutKeys
{
    public static readonly KeyTable Table = new("Every job with a short certificate");

    public static readonly Key<CertificateLayout> Layout = Table.Optional(
        "layout",
        Choice(
            ("short", "Short", CertificateLayout.Short),
            ("annex", "Short, with the budgets as an annex", CertificateLayout.Annex),
            ("full", "Full, with the whole record", CertificateLayout.Full)),
        "Length of the certificate",
        "The default is short. It is full for a guide, a fitted equation or a test beside the points.");

    public static readonly Key<bool> InFahrenheit = Table.Optional(
        "results_in", Choice(("K", "°C and K", false), ("°F", "°F", true), ("°C", "", false), ("F", "", true), ("C", "", false)),
        "Results in", usual: "K");
}

using ThermoBench.Files.Tables;
using ThermoBench.Metrology;

namespace ThermoBench.Procedures.Radiation;

/// <summary>A radiation thermometer's measured spectral response, from the columns <c>wavelength</c> and <c>response</c>.</summary>
internal static class ResponseTable
{
    public static SpectralResponse Read(string path)
    {
        using var table = Table.Open(path, ["wavelength", "response"]);
        string unit = table.Find("wavelength")!.Unit;
        double perMicrometre = Column.FoldUnit(unit) switch
        {
            "" or "um" => 1,
            "nm" => 1000,
            _ => throw new BadInputException(table.HeaderPlace, $"wavelengths are in µm or nm, not in {unit}."),
        };
        List<(double Micrometres, double)> points =
            [.. table.Rows().Select(row => (row.Number("wavelength") / perMicrometre, row.Number("response")))];

        // Spectrometers that scan in wavenumber list the longest wavelength first.
        if (points is [var first, .., var last] && first.Micrometres > last.Micrometres)
            points.Reverse();
        return SpectralResponse.Measured(points, path);
    }
}

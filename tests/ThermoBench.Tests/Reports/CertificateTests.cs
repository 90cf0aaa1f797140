using System.Text.RegularExpressions;
using System.Xml.Linq;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Results;
using ThermoBench.Metrology.Uncertainty;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Digital;
using ThermoBench.Reports.Documents;
using ThermoBench.Reports.Printed;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace ThermoBench.Tests.Reports;

public class CertificateTests
{
    private static readonly CalibrationResult Result = Sample.Result;

    [Fact]
    public void ISO_17025_7_8_every_entry_is_there()
    {
        using PdfDocument pdf = Pdf(Result, Sample.Body(Result.Points));
        Holds(
            Text(pdf),
            "Calibration certificate", "Example Calibration Laboratory", "1 Kelvin Way", "At the laboratory", "Fictitious Foods & Sons", "Testbury", "DKD-R 5-4",
            "Dry-block calibrator", "SN_0042", "Undamaged", "Date of receipt 2026-03-02", "2026-03-04 to 2026-03-05", "Date of issue 2026-03-09", "23 °C ± 2 K", "45 %",
            "C-2025-881", "2026-11-30", "relate only to the item", "Loading was measured", "The insert was cleaned", "Head of laboratory", "Calibration technician");
        Assert.All(pdf.GetPages(), page => Holds(page.Text, "T-2026-0142", $"Page {page.Number} of {pdf.NumberOfPages}", "only in full"));
        Assert.Equal([pdf.NumberOfPages], pdf.GetPages().Where(page => page.Text.Contains("End of the certificate")).Select(page => page.Number));
        Assert.DoesNotContain("SIMULATED", Text(pdf));
    }

    [Fact]
    public void DKD_R_5_4_section_6_is_reported_with_the_exact_factor_beside_the_trapezoid()
    {
        using PdfDocument pdf = Pdf(Result, Sample.Body(Result.Points));
        Holds(Text(pdf), "180 180.10 180.00 −0.10 +0.10 0.28 1.74", "u = 0.162 K", "U = 0.28 K with k = 1.74 (trapezoidal distribution, β = 0.56)", "gives k = 1.82");
        Assert.Single(Regex.Matches(Text(pdf).Replace(" ", ""), "k=1.82"));

        // The exact interval is −0.10 K ± 0.2934 K, and the trapezoid's ± 0.2813 K.
        Holds(Text(pdf), "1 000 000 trials: the 95 % interval is −0.39", "The GUM gives −0.381 K to +0.181 K", "errs on the small side: the Monte Carlo interval reaches 0.01", "Distribution of the deviation at 180 °C");
    }

    [Fact]
    public void Each_coverage_method_is_put_in_words_with_its_points() => Holds(
        ResultParts.CoverageStatement([.. Enum.GetValues<CoverageMethod>().Except([CoverageMethod.Auto]).Select(method => Sample.Point((int)method, 0, 1, method))]).Text.ToString(),
        "At 0 °C, k = 2", "At 1 °C, k is that of a t-distribution", "At 2 °C, one rectangular", "At 3 °C, two rectangular", "At 4 °C, k comes from the exact");

    [Fact]
    public void A_simulated_result_says_so_on_every_page()
    {
        using PdfDocument pdf = Pdf(Result with { Simulated = true }, Sample.Body(Result.Points));
        Assert.True(pdf.NumberOfPages > 2);
        Assert.All(pdf.GetPages(), page => Assert.Contains("SIMULATED", page.Text));
    }

    [Fact]
    public void A_long_table_repeats_its_header_loses_no_row_and_aligns_its_decimal_marks()
    {
        RichText[][] rows = [.. Enumerable.Range(0, 120).Select(i => new RichText[] { $"row{i}end", $"{i * i}.{new string('1', 1 + i % 4)} K" })];
        using PdfDocument pdf = Pdf(Result, [new TablePart([TableColumn.Words("Label"), TableColumn.Number("Amount")], rows)]);
        Page[] pages = [.. pdf.GetPages().Where(page => page.Text.Contains("end"))];
        Assert.True(pages.Length >= 3);
        Assert.All(pages.Where(page => page.Text.Contains("row")), page => Assert.Contains("Amount", page.Text));
        Assert.Equal(Enumerable.Range(0, 120).Select(i => $"row{i}end"), Regex.Matches(Text(pdf), @"row\d+end").Select(match => match.Value));
        double[] marks = [.. pages.SelectMany(page => page.Letters.Zip(page.Letters.Skip(1))).Where(pair => pair is ({ Value: "." }, { Value: "1" })).Select(pair => pair.First.StartBaseLine.X)];
        Assert.Equal(120, marks.Length);
        Assert.InRange(marks.Max() - marks.Min(), 0, 0.1);
    }

    [Fact]
    public void Long_text_stays_inside_the_margins_and_none_is_lost()
    {
        string word = new('Ж', 6000);
        using PdfDocument pdf = Pdf(
            Result with { Item = new Identity(word) },
            [new Paragraph(word), new TablePart([TableColumn.Words("a"), TableColumn.Number("b")], [[word, "1.5"]])]);
        Letter[] letters = [.. pdf.GetPages().SelectMany(page => page.Letters).Where(letter => letter.Value == "Ж")];
        Assert.Equal(18000, letters.Length);
        Assert.InRange(letters.Max(letter => letter.EndBaseLine.X), 500, 192 * 72 / 25.4 + 0.5);
        Assert.InRange(letters.Min(letter => letter.StartBaseLine.Y), 20 * 72 / 25.4, 100);
    }

    [Fact]
    public void Our_symbols_get_subscripts_and_a_users_text_stays_literal()
    {
        string typed = "a_b *c* {0} ^2 (\\) <&>";
        using PdfDocument pdf = Pdf(
            Result with { Details = Result.Details with { Number = typed } },
            [new Paragraph(RichText.Symbol("δt_Q") + RichText.Marked($" of {typed}"))]);
        Assert.Contains("δtQ of " + typed, Text(pdf));
        Letter[] letters = [.. pdf.GetPage(2).Letters.SkipWhile(letter => letter.Value != "δ")];
        Assert.True(letters[2].StartBaseLine.Y < letters[0].StartBaseLine.Y - 1);
        Assert.True(pdf.TryGetXmpMetadata(out XmpMetadata metadata));
        Assert.Contains("a_b", XDocument.Load(new MemoryStream(metadata.GetXmlBytes().ToArray())).Root.Value);
    }

    [Fact]
    public void A_character_that_no_font_can_print_is_shown_by_its_code_and_reported()
    {
        using var output = new MemoryStream();
        IReadOnlyList<string> warnings = Certificate.Write(Result with { Item = new Identity("Łódź Ω µ \uFDD0\u0001") }, [], Sample.Issued, output);
        using var pdf = PdfDocument.Open(output.ToArray());
        Holds(Text(pdf), "Łódź", "[U+FDD0][U+0001]");
        Assert.Equal(2, warnings.Count);
        Assert.Contains("U+FDD0", warnings[1]);
    }

    [Fact]
    public void A_plot_is_drawn_as_vectors_with_true_minus_signs()
    {
        using PdfDocument pdf = Pdf(Result, [ResultParts.DeviationPlot(Result.Points)]);
        Holds(pdf.GetPage(2).Text, "Deviation / K", "Temperature / °C", "−2", "600");
        Assert.Empty(pdf.GetPage(2).GetImages());

        // The uncertainty bars are the only upright lines 0.8 pt thick. Their lengths go as U.
        double[] bars = [.. pdf.GetPage(2).Paths.Where(path => path.IsStroked && Math.Abs(path.LineWidth - 0.8) < 0.01).Select(path => path.GetBoundingRectangle().Value.Height).Where(height => height > 0)];
        Assert.Equal(Result.Points.Select(point => Math.Round(point.ExpandedUncertainty / Result.Points[0].ExpandedUncertainty, 2)), bars.Select(bar => Math.Round(bar / bars[0], 2)));
    }

    [Fact]
    public void The_digital_certificate_is_attached()
    {
        using PdfDocument pdf = Pdf(Result, []);
        using var xml = new MemoryStream();
        Dcc.Write(Result, Sample.Issued, xml);
        Assert.True(pdf.Advanced.TryGetEmbeddedFiles(out IReadOnlyList<EmbeddedFile> files));
        Assert.Equal("certificate.xml", Assert.Single(files).Name);
        Assert.Equal(xml.ToArray(), files[0].Bytes.ToArray());
    }

    private static PdfDocument Pdf(CalibrationResult result, IReadOnlyList<Part> body)
    {
        using var output = new MemoryStream();
        Assert.Empty(Certificate.Write(result, body, Sample.Issued, output));
        return PdfDocument.Open(output.ToArray());
    }

    private static string Text(PdfDocument pdf) => string.Concat(pdf.GetPages().Select(page => page.Text));

    /// <summary>Spaces do not count: a PDF has none between cells or at the ends of lines.</summary>
    private static void Holds(string text, params string[] parts) => Assert.All(parts, part => Assert.Contains(part.Replace(" ", ""), text.Replace(" ", "")));
}

using System.Security.Cryptography;
using System.Text;
using Microsoft.Data.Sqlite;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Tests.Reports;
using UglyToad.PdfPig;
using static ThermoBench.Tests.Lab.SmallLab;

namespace ThermoBench.Tests.Lab;

public sealed class IssuingTests : IDisposable
{
    private readonly SmallLab _lab = new();

    private CertificateBook Book => _lab.Lab.Certificates;

    public void Dispose() => _lab.Dispose();

    [Fact]
    public void A_draft_is_marked_and_an_issued_certificate_has_a_number_a_logo_and_who_did_what()
    {
        _lab.Lab.Settings.Set(new Numbering("T-2026/", 141), Approver.Name);
        _lab.Lab.Settings.SetLogo(Png(120, 40), Approver.Name);
        StoredCertificate draft = _lab.Issuing.Draft(_lab.Upload(), null, Operator.Name).Single();
        Holds(_lab.Pdf(draft), "No. DRAFT", "is not valid as a certificate");
        Assert.DoesNotContain("Dateofissue", TextOf(_lab.Pdf(draft)));
        Assert.Contains("not been approved", Assert.Throws<BadInputException>(() => _lab.Issuing.Issue(draft.Id, Approver.Name)).Cause);

        StoredCertificate issued = _lab.Release(draft);
        Holds(_lab.Pdf(issued), "No. T-2026/0141", "Example Calibration Laboratory", "Calibrated by The operator", "Authorised by The approver", "Released by The manager", "+0.48");
        Assert.DoesNotContain("DRAFT", TextOf(_lab.Pdf(issued)));
        using var pdf = PdfDocument.Open(_lab.Pdf(issued));
        Assert.Equal(120, pdf.GetPage(1).GetImages().Single().WidthInSamples);
        Assert.Equal(["issued", "approved", "drafted"], _lab.Lab.Audit.List(1, $"certificates/{issued.Id}").Items.Select(entry => entry.Action));
    }

    [Fact]
    public void Neither_a_discarded_draft_nor_a_simulated_run_leaves_a_gap_in_the_numbers()
    {
        long first = _lab.Upload();
        _lab.Issuing.Discard(_lab.Issuing.Draft(first, null, Operator.Name).Single().Id, Operator);
        (string run, string[] records) = _lab.Run();

        Assert.Equal(["C-0001", "SIM-0001", "C-0002"], new[] { first, _lab.Take(run, records), _lab.Upload() }.Select(id => _lab.Issue(id).Number));
        Assert.Throws<BadInputException>(() => _lab.Issuing.Draft(first, null, Operator.Name));
    }

    [Fact]
    public void An_issued_certificate_cannot_be_edited()
    {
        StoredCertificate issued = _lab.Issue(_lab.Upload());
        byte[] pdf = _lab.Pdf(issued);
        _lab.Change(1, "name = 'Another Laboratory'");
        _lab.Change(2, Reference.Replace("0.03 K", "3 K"));
        _lab.Lab.Settings.SetLogo(Png(10, 10), Approver.Name);

        Func<StoredCertificate>[] steps = [() => _lab.Issuing.Approve(issued.Id, "x"), () => _lab.Issuing.Issue(issued.Id, "x"), () => _lab.Issuing.Discard(issued.Id, Approver)];
        Assert.All(steps, step => Assert.Contains("cannot be changed", Assert.Throws<BadInputException>(step).Cause));
        string[] statements =
        [
            "UPDATE certificates SET state = 'draft'", "DELETE FROM certificates", "REPLACE INTO certificates SELECT * FROM certificates",
            "UPDATE certificate_files SET content = x'00'", "DELETE FROM certificate_files", "REPLACE INTO certificate_files VALUES (1, 'certificate.pdf', x'00')",
        ];
        Assert.All(statements, sql => Assert.Contains("cannot be changed", Assert.Throws<SqliteException>(() => _lab.Database.Execute(sql)).Message));
        Assert.Equal(pdf, _lab.Pdf(issued));
        Assert.Equal(issued, Book.Get(issued.Id));
        Assert.Empty(Verification.Of(_lab.Database.Folder).Findings);
    }

    [Fact]
    public void An_amendment_is_a_new_certificate_that_names_the_old_one()
    {
        StoredCertificate original = _lab.Issue(_lab.Upload());
        _lab.Change(2, CorrectedReference);
        Assert.Throws<BadInputException>(() => _lab.Issuing.Amend(original.Id, " ", null, Operator.Name));
        StoredCertificate amended = _lab.Release(_lab.Issuing.Amend(original.Id, "The reference's correction was left out.", _lab.Issuing.PresentJob(original.Run), Operator.Name));

        Holds(_lab.Pdf(amended), "No. C-0002", "amends and replaces certificate no. C-0001", "correction was left out", "+0.38");
        Holds(_lab.Pdf(original), "+0.48");
        Assert.Equal(amended.Id, Book.Get(original.Id).ReplacedBy);
        Assert.Contains("amendment already", Assert.Throws<BadInputException>(() => _lab.Issuing.Amend(original.Id, "Again", null, Operator.Name)).Cause);
        Assert.Empty(Verification.Of(_lab.Database.Folder).Findings);

        Entry block = _lab.Add(BlockProcedure.Block, JobText[(JobText.IndexOf("[block]", StringComparison.Ordinal) + 7)..JobText.IndexOf("[characterisation]", StringComparison.Ordinal)]);
        Assert.Equal(0.38, new Drift(_lab.Lab).Of(block).Single().Value, 1e-9);

        byte[] xml = Book.File(amended.Id, "certificate.xml");
        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(Book.File(original.Id, "certificate.xml"))), Encoding.UTF8.GetString(xml));
        DccTests.Validate(xml);
    }

    [Fact]
    public void What_is_issued_is_what_was_approved()
    {
        StoredCertificate approved = _lab.Issuing.Approve(_lab.Issuing.Draft(_lab.Upload(), null, Operator.Name).Single().Id, Approver.Name);
        _lab.Database.Execute("UPDATE uploads SET content = CAST(replace(CAST(content AS TEXT), '399.495', '399.497') AS BLOB)");

        Assert.Contains("no longer give what was approved", Assert.Throws<BadInputException>(() => _lab.Issuing.Issue(approved.Id, Approver.Name)).Cause);
        Assert.Throws<BadInputException>(() => _lab.Issuing.Discard(approved.Id, Operator));
    }

    [Fact]
    public void A_logo_that_cannot_be_printed_is_refused()
    {
        byte[][] files = [[], "<svg xmlns='http://www.w3.org/2000/svg'/>"u8.ToArray(), Png(50, 50)[..60], Png(2001, 1), [0xFF, 0xD8, 0xFF, 0xE0, 1, 2, 3]];

        Assert.All(files, file => Assert.Equal("logo", Assert.Throws<BadInputException>(() => _lab.Lab.Settings.SetLogo(file, Approver.Name)).Place));
    }
}

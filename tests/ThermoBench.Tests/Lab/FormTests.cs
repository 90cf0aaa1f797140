using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Boards;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Languages;
using ThermoBench.Tests.Rig;
using ThermoBench.Web.Forms;
using ThermoBench.Web.Jobs;

namespace ThermoBench.Tests.Lab;

public sealed class FormTests
{
    private const string Certificate =
        "certificate.number=X|certificate.laboratory=L|certificate.due=2099-01-01|certificate.range=-30 to 420"
        + "|certificate.k=2|certificate.uncertainty=0,05|certificate.drift=20 mK";

    public static TheoryData<string> Examples =>
    [
        .. Directory.GetFiles(Repository.Path("examples"), "*.toml", SearchOption.AllDirectories)
            .Where(path => TomlDocument.Parse(File.ReadAllText(path), path)["procedure"] is not null)
            .Select(path => Path.GetRelativePath(Repository.Path("examples"), path)),
    ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void A_job_passes_through_its_form_unchanged(string example)
    {
        using var lab = new SmallLab();
        var before = TomlDocument.Parse(File.ReadAllText(Repository.Path($"examples/{example}")), example);
        FormSubject subject = JobForm.SubjectOf(lab.Lab, before.Text("procedure"), onBench: true, []) with { Suggestion = null };
        var shown = new KeyForm(subject, before);

        Assert.InRange(shown.Fields.Count(field => field.Value.Length > 0), 5, 300);

        // The form always says how a transmitter's output is read, where a file may leave that to its default.
        TomlDocument expected = before.Copy();
        if (before["output"] is not null)
            expected.TryAdd("output.method", before["output.shunt"] is null ? "meter" : "shunt");
        Assert.Equal(Leaves(expected[""]).Order(), Leaves(SentBack(shown).ToDocument()[""]).Order());
    }

    [Fact]
    public void A_benchs_file_passes_through_its_form_and_a_row_can_be_removed()
    {
        var before = TomlDocument.Parse("""
            name = "kit"
            board = "esp32"
            inputs.prt1 = { type = "max31865", slot = 1, unknown = "kept" }
            inputs.2 = { type = "max31865", slot = 2 }
            """, "bench");
        var shown = new KeyForm(new FormSubject(BenchFileKeys.Bench), before);

        Assert.Equal(Leaves(before[""]).Order(), Leaves(SentBack(shown).ToDocument()[""]).Order());
        Assert.Equal(["prt1"], SentBack(shown, "remove:inputs:1").ToDocument()["inputs"].AsObject().Select(input => input.Key));
    }

    [Fact]
    public void A_key_with_no_rule_gets_its_field_from_its_declaration()
    {
        var keys = new KeyTable("A new procedure");
        keys.Required("span", Values.CelsiusRange, "Span");
        keys.Optional("load", Values.Ohms, "Load");
        var form = new KeyForm(new FormSubject(keys), Posted("span=0 to 200|load=250"));

        Assert.Equal([("span", Need.Required), ("load", Need.Further)], form.Fields.Select(field => (field.Path, field.Need)));
        Assert.Equal("span = [\"0 °C\", \"200 °C\"]\nload = \"250 ohm\"\n", form.ToDocument().ToString());
    }

    [Theory]
    [InlineData("50; 100,5;150 °C", "50 °C|100,5 °C|150 °C")]
    [InlineData("50 °C; 300 °F", "50 °C|300 °F")]
    [InlineData("50, 100, −2,5", "50 °C|100 °C|−2,5 °C")]
    [InlineData("-40 to 420", "-40 °C|420 °C")]
    [InlineData("1 000", "1 000")]
    public void A_list_is_parted_without_breaking_decimal_commas(string typed, string items) =>
        Assert.Equal(items.Split('|'), FieldText.Read(JobKeys.Points.Kind, typed, "points").AsArray().Select(TomlDocument.Scalar));

    [Theory]
    [InlineData("certificate.k=20", "certificate.k", "entre 1 y 15")]
    [InlineData("certificate.due=", "certificate.due", "Falta")]
    [InlineData("certificate.range=32 to 752 °F", "certificate.range", "a cada número")]
    [InlineData("diameter=1,100", "diameter", "decimales o miles")]
    [InlineData("min_temperature=9|max_temperature=1", "max_temperature", "mayor que “Resiste desde”")]
    [InlineData("certificate.drift=poca", "certificate.drift", "Escriba aquí un número")]
    [InlineData("corrections.0.at=0|corrections.0.correction=0|corrections.2.at=hot|corrections.2.correction=0",
        "corrections.2.at", "Escriba aquí un número")]
    public void A_complaint_stands_beside_its_field_in_the_readers_language(string typed, string path, string cause)
    {
        var form = new KeyForm(EntryFormEndpoints.SubjectOf(EntryKind.Reference), Posted($"sensor=Pt100|{Certificate}|{typed}"));
        IReadOnlyList<Problem> found =
            form.Check(entry => Entries.Load(EntryKind.Reference, entry.ToString(), EntryKind.Reference.Describe));
        var problems = new FormProblems(form, found, _ => true);

        Assert.Contains(cause, Translation.In(Language.Es, () => problems.Beside(form.Fields.Single(field => field.Path == path))));
    }

    [Fact]
    public void A_laboratory_states_its_cmc_and_accreditation_in_the_settings_and_no_job_gets_round_them()
    {
        using var lab = new SmallLab();
        IFormCollection typed = Posted("name=Lab|accreditation=No. 123|cmc.0.range=0 to 500|cmc.0.uncertainty=0,5; 1");
        lab.Change(1, new KeyForm(EntryFormEndpoints.SubjectOf(EntryKind.Laboratory), typed).ToDocument().ToString());
        var result = Job.Load(lab.Lab.Jobs.Snapshot(lab.Job, null))
            .Evaluate(Files.Readings.ReadingsFile.Read("readings.csv", SmallLab.Readings), null)[0].Result;
        Assert.Equal(("No. 123", 0.9), (result.Details.Accreditation, Math.Round(result.Points[0].ExpandedUncertainty, 9)));
        Assert.Contains("come from the settings",
            Assert.Throws<BadInputException>(() => lab.Upload(lab.Save($"laboratory.name = 'Lab'\n{SmallLab.JobText}"))).Cause);
    }

    private static FormCollection Posted(string typed)
    {
        Dictionary<string, StringValues> posted = [];
        foreach (string[] pair in typed.Split('|').Select(pair => pair.Split('=')))
            posted["." + pair[0]] = pair[1];
        return new FormCollection(posted);
    }

    /// <summary>As its page would send it, untouched.</summary>
    private static KeyForm SentBack(KeyForm shown, string action = "")
    {
        Dictionary<string, StringValues> posted = new() { [KeyForm.RestName] = shown.Rest, [KeyForm.ActionName] = action };
        foreach (FormPart part in shown.Parts.SelectMany(top => top.Tree))
        {
            if (part is KeyField or KeyGroup { IsTicked: not null })
                posted[part.Name] = (part as KeyField)?.Value ?? (part is KeyGroup { IsTicked: true } ? FormValues.Present : "");
        }

        return new KeyForm(shown.Subject, new FormCollection(posted));
    }

    private static IEnumerable<string> Leaves(JsonNode node) => node switch
    {
        JsonObject { Count: > 0 } table => table.SelectMany(entry => Leaves(entry.Value)),
        JsonArray list => list.SelectMany(Leaves),

        // A single value counts as a list of one.
        _ => [$"{node.GetPath().Replace("[0]", "").Replace('-', '_')} = {TomlDocument.Scalar(node)}"],
    };
}

using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Blocks;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Procedures.Radiation;
using ThermoBench.Web.Forms;

namespace ThermoBench.Tests.Lab;

public sealed class FormTests
{
    private const string Certificate = "certificate.number=X|certificate.laboratory=L|certificate.due=2099-01-01|certificate.range=-30 to 420|certificate.k=2|certificate.uncertainty=0,05|certificate.drift=20 mK";
    private const string Room = "customer.name=C|ambient.temperature=21,0|ambient.variation=1|ambient.humidity=45";
    private const string Sighted = "band=8 to 14|@emissivity=0,95|@distance=300|@distance_to_spot=50:1";

    [Theory]
    [InlineData("block")]
    [InlineData("thermocouple")]
    [InlineData("prt")]
    [InlineData("radiation")]
    public void A_job_passes_through_its_form_unchanged(string demo)
    {
        JobFiles files = DemoJobs.Files(demo);
        var before = TomlDocument.Parse(files.Read(files.JobName), demo);
        IReadOnlyList<Section> sections = JobForms.Of(before.Text("procedure"), []);
        var shown = FilledForm.Of(sections, before);
        TomlDocument after = Posted(sections, shown.Values, shown.Rest).ToDocument();

        Assert.InRange(shown.Values.Count, 12, 100);
        Assert.Equal(Leaves(before[""]).Order(), Leaves(TomlDocument.Parse(after.ToString(), demo)[""]).Order());
    }

    [Theory]
    [InlineData("50; 100,5;150 °C", "50 °C|100,5 °C|150 °C")]
    [InlineData("50 °C; 300 °F", "50 °C|300 °F")]
    [InlineData("50, 100, −2,5", "50 °C|100 °C|−2,5 °C")]
    [InlineData("-40 to 420", "-40 °C|420 °C")]
    [InlineData("1 000", "1 000")]
    public void A_list_is_parted_without_breaking_decimal_commas(string typed, string items) =>
        Assert.Equal(items.Split('|'), Field.List("points", "Points", "°C").Read(typed).AsArray().Select(TomlDocument.Scalar));

    [Theory]
    [InlineData("dkd-r-5-4")]
    [InlineData("euramet-cg-13")]
    [InlineData("comparison")]
    [InlineData("inm-radiation")]
    public void A_job_can_be_built_from_fields_alone(string procedure)
    {
        using var lab = new SmallLab();
        string Registered(EntryKind kind, string typed) => lab.Add(kind, Fill(EntryForms.Of(kind), "", typed).ToString()).File;
        string Prt(string serial) => Registered(EntryKind.Reference, $"sensor=Pt100|serial={serial}|diameter=6|sensing_length=5|{Certificate}");
        string typed = procedure switch
        {
            "comparison" => $"medium={Registered(ComparisonProcedure.Medium, "kind=bath|range=30 to 300|stability=0,1|uniformity=0,3")}|reference.0.thermometer={Prt("1")}"
                + $"|reference.0.readout=max31865|probe.0.thermometer={Registered(EntryKind.Thermometer, "sensor=Pt100|serial=P")}|probe.0.readout=max31865",
            "inm-radiation" => $"instrument={Registered(RadiationProcedure.Instrument, $"resolution=0,1|{Sighted.Replace("@", "")}")}|ambient.acclimatisation=12|size_of_source.uncertainty=0,002"
                + $"|source={Registered(RadiationProcedure.Source, "kind=cavity|range=30 to 400|diameter=50|length=200|uniformity=0,2|wall_emissivity=0,9|gradient=0,5")}"
                + $"|reference.thermometer={Registered(EntryKind.Reference, $"sensor=indicating|{Certificate}")}|reference.{Sighted.Replace("@", "reference.")}",
            _ => $"block={Registered(BlockProcedure.Block, "range=35 to 375|resolution=0,01|insert=A-1|borings=centre; A|boring_diameter=6,35|boring_depth=150|zone=40")}"
                + $"|reference.thermometer={Prt("1")}|reference.readout=max31865|monitor.thermometer.sensor=Pt100|monitor.readout=max31865|monitor.input=prt2|loading=on",
        };
        Draft job = lab.Save(Fill(JobForms.Of(procedure, []), JobTemplate.Named(procedure).Toml, $"{typed}|{Room}").ToString());

        Assert.Null(lab.Lab.Jobs.Objection(job)?.Message);
        Estimate estimate = lab.Lab.Jobs.Estimate(job, default);
        Assert.True(estimate.Points.Count >= 3, estimate.Assumptions);
    }

    [Theory]
    [InlineData("certificate.k=20", "certificate.k", "between 1 and 15")]
    [InlineData("certificate.due=", "certificate.due", "missing")]
    [InlineData("certificate.range=32 to 752 °F", "certificate.range", "each number its unit")]
    [InlineData("diameter=1,100", "diameter", "decimals or thousands")]
    [InlineData("certificate.uncertainty.0.at=0", "certificate.uncertainty.0.at", "given twice")]
    [InlineData("corrections.0.at=0|corrections.0.correction=0|corrections.2.at=hot|corrections.2.correction=0", "corrections.2.at", "not a temperature")]
    public void A_complaint_belongs_to_its_field(string typed, string path, string cause)
    {
        using var lab = new SmallLab();
        FilledForm form = Posted(EntryForms.Of(EntryKind.Reference), Pairs($"sensor=Pt100|{Certificate}|{typed}"), "");
        BadInputException problem = Assert.Throws<BadInputException>(() => lab.Lab.Register.Save(EntryKind.Reference, form.ToDocument(), null, null, SmallLab.Operator));

        Assert.Contains(cause, problem.Cause);
        Assert.Equal(path, form.Nearest(problem.Place).Path);
    }

    [Fact]
    public void A_laboratory_states_its_cmc_and_accreditation_in_the_settings_and_no_job_gets_round_them()
    {
        using var lab = new SmallLab();
        lab.Change(1, Fill(EntryForms.Of(EntryKind.Laboratory), "", "name=Lab|accreditation=No. 123|cmc.0.range=0 to 500|cmc.0.uncertainty=0,5; 1").ToString());
        var result = Job.Load(lab.Lab.Jobs.Snapshot(lab.Job, null)).Evaluate(Files.Readings.ReadingsFile.Read("readings.csv", SmallLab.Readings), null)[0].Result;
        Assert.Equal(("No. 123", 0.9), (result.Details.Accreditation, Math.Round(result.Points[0].ExpandedUncertainty, 9)));
        Assert.Contains("come from the settings", Assert.Throws<BadInputException>(() => lab.Upload(lab.Save($"laboratory.name = 'Lab'\n{SmallLab.JobText}"))).Cause);
    }

    private static IEnumerable<KeyValuePair<string, string>> Pairs(string typed) => typed.Split('|').Select(pair => KeyValuePair.Create(pair.Split('=')[0], pair.Split('=')[1]));

    private static FilledForm Posted(IReadOnlyList<Section> sections, IEnumerable<KeyValuePair<string, string>> values, string rest)
    {
        Dictionary<string, StringValues> posted = new() { [FilledForm.RestName] = rest };
        foreach ((string path, string value) in values)
            posted["." + path] = value;
        return FilledForm.Of(sections, new FormCollection(posted));
    }

    private static TomlDocument Fill(IReadOnlyList<Section> sections, string template, string typed)
    {
        var shown = FilledForm.Of(sections, TomlDocument.Parse(template, "template"));
        FilledForm form = Posted(sections, shown.Values.Concat(Pairs(typed)), shown.Rest);
        Assert.Empty(shown.Rest);
        Assert.All(Pairs(typed), pair => Assert.Contains(pair.Key, form.Values));
        return form.ToDocument();
    }

    private static IEnumerable<string> Leaves(JsonNode node) => node switch
    {
        JsonObject { Count: > 0 } table => table.SelectMany(entry => Leaves(entry.Value)),
        JsonArray list => list.SelectMany(Leaves),
        _ => [$"{node.GetPath()} = {TomlDocument.Scalar(node)}"],
    };
}

using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Languages;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Languages;

public class LanguageTests
{
    private const string Conformity = "rule = \"four-way\"\ntolerance = \"0.4 K\"\ngrowth = \"0.1 %\"";

    // A unit, symbols that a PDF runs together with their subscripts, and the names of the readings.
    private static readonly string[] Untranslated = ["min", "ejf", "eref", "rtpw", "tpw", "readings", "csv", "offline", "run"];

    public static TheoryData<string> Jobs => [.. ShippedJob.Names];

    private static ShippedJob Block => ShippedJob.Named("block-dkd-180C");

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Every_demo_and_example_gives_a_valid_DCC_in_each_language_and_a_PDF_with_no_English_and_no_decimal_point(string name)
    {
        using var scratch = new Scratch();
        ShippedJob job = ShippedJob.Named(name).Judged(Conformity);
        string usersText = string.Join(' ', job.Files.Texts.Values.SelectMany(text => Regex.Matches(text, "\"(.*?)\"").Select(match => match.Groups[1].Value)));
        foreach (Language language in Enum.GetValues<Language>())
        {
            string code = Catalogue.CodeOf(language);
            foreach ((int unit, Report report) in job.In(code).Evaluate(MonteCarloOptions.Parse("10000", "trials", 1)).Index())
            {
                OrderedDictionary<string, byte[]> files = ShippedJob.Print(report);
                var xml = XDocument.Load(scratch.Write($"{code}-{unit}.xml", Encoding.UTF8.GetString(files[ReportFolder.Xml])));
                Assert.Equal([code], xml.Descendants().Attributes("lang").Select(lang => lang.Value).Concat(Values(xml, "mandatoryLangCodeISO639_1")).Distinct());
                Assert.Single(Values(xml, "conformity"));
                if (language == Language.En)
                    continue;

                string text = string.Join(' ', [.. ShippedJob.Pages(files), .. Values(xml, "content"), .. Values(xml, "norm"), .. Values(xml, "role")]);
                string ours = string.Join(' ', Catalogue.Of(language).Entries.Select(entry => entry.Translated));
                string symbols = string.Concat(Regex.Matches(ReportFolder.JsonOf(report), "(?<=\"symbol\":).*"));
                Assert.Equal("", string.Join(' ', Words(text).Except(Words($"{ours} {ours.Replace("\u00AD", "")} {Divided(ours)} {usersText} {symbols} ThermoBench")).Except(Untranslated)));
                Assert.Equal("", string.Join(' ', Regex.Matches(text, @"(?<![§\d.]|[vV]ers(ión|ão|ion) )\d+\.\d+").Select(number => number.Value).Where(number => !Regex.IsMatch(usersText, $@"{Regex.Escape(number)}(?!\d)"))));
            }
        }

        DccSchema.Validate(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void The_result_is_the_same_in_every_language_but_for_its_code()
    {
        ShippedJob job = ShippedJob.Named("radiation-forehead").Judged(Conformity);
        JsonNode spanish = JsonNode.Parse(ReportFolder.JsonOf(job.In("es").Evaluate()[0]));
        Assert.Equal("es", (string)spanish["details"]["language"]);
        spanish["details"]["language"] = "en";
        Assert.Equal(JsonNode.Parse(ReportFolder.JsonOf(job.Evaluate()[0])).ToJsonString(), spanish.ToJsonString());
    }

    [Fact]
    public void A_users_text_is_neither_translated_nor_reformatted_even_where_it_is_one_of_our_sentences()
    {
        ShippedJob job = Block.In("de").With("[certificate]", "[certificate]\nremarks = [\"End of the certificate\", \"Set to -1.5 K {0}\"]").With("[block]", "[block]\ndescription = \"Thermocouple\"");
        string cover = ShippedJob.Pages(ShippedJob.Print(job.Evaluate()[0]))[0];
        Assert.All(["End of the certificate", "Set to -1.5 K {0}", "Thermocouple"], typed => Assert.Contains(typed, cover));
    }

    [Fact]
    public void What_a_bench_recorded_is_translated_after_a_round_trip_through_a_file()
    {
        using var scratch = new Scratch();
        RunEvent[] events = [new(RunEvent.PowerLost, "-20.5"), new(RunEvent.Remark, "The door was open for 1.5 h.")];
        ReportFolder.WriteReadings(Block.Readings with { Events = events, Simulated = true }, scratch.Folder);
        Report report = (Block.In("es") with { Readings = ReadingsFile.Read(scratch.Path("readings.csv")) }).Evaluate()[0];
        string cover = ShippedJob.Pages(ShippedJob.Print(report, new Release { IsDraft = true }))[0];
        Assert.All(["El banco se quedó sin alimentación con la consigna en −20,5 °C.", "The door was open for 1.5 h.", "SIMULADO", "Esto es un borrador."], part => Assert.Contains(part, cover));
        Assert.Equal("Stabilität: eine Differenz von 0,125 K bei einer Grenze von 0,1 K", Translation.In(Language.De, () => Translation.Local(Phrase.Recorded(RunReadings.FailedCheck("stability", 0.125, 0.1)))));
    }

    [Fact]
    public void A_logs_departure_is_translated_around_the_users_reason() => Assert.Equal(
        "Die Aufzeichnung belegt nicht, dass „rising“ bei 50,5 °C von unten angefahren wurde. Logged from 1.5 h on.",
        Translation.In(Language.De, () => Translation.Local(new RunEvent(RunEvent.NotFromBelow, "rising", "", "50.5", "Logged from 1.5 h on.").Sentence)));

    [Fact]
    public void An_accepted_check_is_translated_around_the_users_reason()
    {
        var departures = new Metrology.Results.Departures(new Dictionary<string, string> { ["zone"] = "Agreed, 1.5 mm short." });
        departures.Fail("zone", "job", Phrase.Of($"the measurement zone is {38.5:0.#} mm long, and DKD-R 5-4 §2.2 asks for at least 40 mm."));
        Assert.Equal("A zona de medição tem 38,5 mm, e a DKD-R 5-4 §2.2 pede pelo menos 40 mm. Aceito: Agreed, 1.5 mm short.", Translation.In(Language.Pt, () => Translation.Local(departures.Sentences[0])));
    }

    [Fact]
    public void Numbers_in_a_list_are_kept_apart_by_semicolons() =>
        Assert.Contains("200 °C; 360 °C; 520 °C", string.Join(' ', ShippedJob.Pages(ShippedJob.Print(ShippedJob.Named("demo thermocouple").In("pt").Judged(Conformity).Evaluate()[0]))));

    [Fact]
    public void Another_language_is_refused() => Assert.Contains("en, es, pt, de", Assert.Throws<BadInputException>(() => Block.In("fr").Evaluate()).Message);

    private static IEnumerable<string> Values(XDocument xml, string name) => xml.Descendants().Where(element => element.Name.LocalName == name).Select(element => element.Value);

    private static IEnumerable<string> Words(string text) => Regex.Matches(text, @"(?<!\p{L})\p{Lu}?(?!δ)\p{Ll}{3,}(?!\p{L})").Select(word => word.Value.ToLowerInvariant()).Concat(Regex.Matches(text, @"\b(of|to|is|at|by)\b").Select(word => word.Value));

    // Each way in which a word with soft hyphens can be broken in two.
    private static string Divided(string text) => string.Join(' ', Regex.Matches(text, "[\\p{L}\u00AD]*\u00AD\\p{L}+").Select(word => word.Value.Split('\u00AD'))
        .SelectMany(parts => parts.Select((_, count) => $"{string.Concat(parts[..count])} {string.Concat(parts[count..])}")));
}

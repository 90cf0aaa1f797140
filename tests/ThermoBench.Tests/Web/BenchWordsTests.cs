using System.Text.RegularExpressions;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Safety;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Languages;
using ThermoBench.Shared.Plans;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Tests.Web;

/// <summary>A bench speaks English. Each of its sentences needs an entry in a file host/Web/Words/*messages.txt.</summary>
public class BenchWordsTests
{
    public static TheoryData<string> Demonstrations => [.. DemoJobs.Names];

    [Theory]
    [MemberData(nameof(Demonstrations))]
    public void All_that_a_bench_says_in_a_demonstration_has_a_translation(string name)
    {
        var run = new VirtualRun(WithMostPrompts(name), new RigOptions(1), new DateTimeOffset(2027, 3, 1, 8, 0, 0, TimeSpan.Zero));
        IEnumerable<string> ourNames = run.Plan.Channels.Where(channel => channel.Name != channel.Input).Select(channel => channel.Name);
        HashSet<string> said = [.. ourNames, .. Provisional.Points(run.Plan, []).Select(point => point.Test)];
        Assert.True(run.Bench.RunUntil(Note, TimeSpan.FromDays(3)));
        AssertTranslated(said.Where(text => text.Length > 0));

        bool Note(BenchStatus status)
        {
            said.UnionWith([status.Prompt?.Text ?? "", status.Doing, status.Message]);
            return status is { State: BenchState.Idle, Outcome.Length: > 0 };
        }
    }

    [Fact]
    public void Every_fault_of_an_instrument_has_a_translation() => AssertTranslated(
        from fault in Enum.GetValues<Fault>().Except([Fault.None])
        from instrument in new[] { "The source", "reference 2 on prt1" }
        select HaltException.Of(instrument, fault).Message);

    [Theory]
    [InlineData(
        "42",
        "42,00 está lejos de lo esperado. Compruébelo y escriba otra vez la lectura de «sonda 2», en ohm. "
            + "La misma lectura se registra entonces tal como se encontró.")]
    [InlineData("-", "Escriba otra vez la lectura de «sonda 2», en ohm, o confirme que sigue sin dar lectura.")]
    public void A_doubted_reading_is_asked_for_again_in_the_readers_language(string typed, string spanish)
    {
        PlanChannel probe = Job.Load(DemoJobs.Files("prt")).Compile(new DateOnly(2027, 3, 1))
            .Channels.Single(channel => channel.Name == "probe 2");
        var prompt = new Prompt(probe, 115, 125, canSkip: true);
        Assert.False(prompt.Answer(typed));
        Assert.Equal(spanish, InSpanish(prompt.Again().Text));
    }

    [Theory]
    [InlineData(
        "reference reads 81.5 °C with the setpoint at 50.0 °C and is rising. Switch the source off and have its heater circuit checked.",
        "«referencia» indica 81,5 °C con la consigna en 50,0 °C, y sigue subiendo. "
            + "Apague la fuente y haga revisar su circuito de calefacción.")]
    [InlineData(
        "The readings as found are taken. Now adjust probe 1 (A.1), probe 2 (B).",
        "Ya se tomaron las lecturas antes del ajuste. Ajuste ahora sonda 1 (A.1), sonda 2 (B).")]
    [InlineData("Tank 3 on the roof: see Ana. It leaks.", "Tank 3 on the roof: see Ana. It leaks.")]
    public void Joined_sentences_are_translated_and_a_users_own_are_not(string english, string spanish) =>
        Assert.Equal(spanish, InSpanish(english));

    private static string InSpanish(string english) => Translation.In(Language.Es, () => Translation.Known(english));

    private static Job WithMostPrompts(string name)
    {
        try
        {
            var job = Job.Load(DemoJobs.Files(name, manualSource: true, readout: null));
            job.Compile(new DateOnly(2027, 3, 1));
            return job;
        }
        catch (BadInputException)
        {
            return Job.Load(DemoJobs.Files(name));
        }
    }

    private static void AssertTranslated(IEnumerable<string> texts)
    {
        var spanish = Catalogue.Of(Language.Es);
        HashSet<string> alike = [.. spanish.Entries.Where(entry => entry.English == entry.Translated).Select(entry => entry.English)];
        IEnumerable<string> Parts(string text) => spanish.Recognise(text, Catalogue.Messages) == text ? Catalogue.Sentences(text) : [text];
        string[] sentences = [.. texts.Distinct().SelectMany(Parts).Distinct().Except(alike)];
        bool IsLeft(string sentence) =>
            InSpanish(sentence) == sentence || Regex.IsMatch(InSpanish(sentence), @"\b(the|and|of|is|probe|reference)\b");
        string[] missing = [.. sentences.Where(IsLeft)];
        Assert.NotEmpty(sentences);
        const string Advice = "Translate these: a prompt in a *-messages.txt, and the name of a test or a position in a *-names.txt.";
        Assert.True(missing is [], $"{Advice}\n{string.Join('\n', missing)}");
    }
}

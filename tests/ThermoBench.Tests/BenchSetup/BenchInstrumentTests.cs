using ThermoBench.Lab.Boards;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.BenchSetup;

/// <summary>A technician's slips in the serial instruments of a bench file.</summary>
public sealed class BenchInstrumentTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("fluke1524", "temperature", "channel = 1", "", "give its 'channel': 1–2.")]
    [InlineData("fluke1524", "temperature", "channel = 2", "channel = 2", "taken by first")]
    [InlineData("fluke1529", "resistance", "channel = 3", "channel = 3", "taken by first")]
    [InlineData("fluke1524", "resistance", "channel = 1", "channel = 2", "only in C")]
    [InlineData("34970a", "resistance", "channel = 101", "channel = 401", "101–120, 201–220, 301–320")]
    [InlineData("34970a", "resistance", "channel = 110", "channel = 111", "sense leads")]
    [InlineData("keithley2700", "voltage", "channel = 140", "channel = 141", "101–140, 201–240")]
    public void A_missing_or_doubled_channel_is_refused(string type, string measures, string first, string second, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Load(Two(type, measures, first, second))).Message);

    [Theory, InlineData("millik"), InlineData("34401a")]
    public void Two_names_for_one_input_of_a_readout_that_0_2_0_had_are_accepted_with_a_remark(string type) =>
        Assert.Contains("first and second are the same terminals", OnlyRemark(Two(type, "resistance", "", "")));

    [Theory, InlineData("eurotherm", "250 tests"), InlineData("hart", "Ask the source's maker"), InlineData("huber", "")]
    public void A_bench_that_can_test_switches_is_told_of_the_wear_of_its_source(string dialect, string told)
    {
        string source = $"source = {{ dialect = '{dialect}', port = 'A' }}\n", contact = "inputs.switch1 = { type = 'contact', slot = 1 }";
        Assert.Empty(Load(source + "inputs.tc1 = { type = 'ads1115', slot = 1 }").Remarks());
        if (told == "")
            Assert.Empty(Load(source + contact).Remarks());
        else
            Assert.Contains(told, OnlyRemark(source + contact));
    }

    [Fact]
    public void An_address_that_the_dialect_ignores_gets_a_remark() => Assert.Contains(
        "julabo has no address", OnlyRemark("source = { dialect = 'julabo', port = 'A', address = 32 }\ninputs = {}"));

    private static string Two(string type, string measures, string first, string second)
    {
        string Input(string name, string channel) => $"[inputs.{name}]\ntype = '{type}'\nport = 'B'\nmeasures = '{measures}'\n{channel}\n";
        return Input("first", first) + Input("second", second);
    }

    private BenchFile Load(string keys) => BenchFile.Load(_scratch.Write("bench.toml", $"name = 'b'\nboard = 'esp32'\n{keys}"));

    private string OnlyRemark(string keys)
    {
        string remark = Assert.Single(Load(keys).Remarks());
        Assert.All(Catalogue.Sentences(remark),
            english => Assert.NotEqual(english, Translation.In(Language.De, () => Translation.Known(english))));
        return remark;
    }
}

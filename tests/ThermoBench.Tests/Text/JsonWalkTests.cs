using System.Text.Json;
using System.Text.Json.Serialization;
using ThermoBench.Files.Text;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Tests.Languages;

namespace ThermoBench.Tests.Text;

/// <summary>The serializer says what is right.</summary>
public class JsonWalkTests
{
    public static TheoryData<string> Jobs => [.. ShippedJob.Names];

    [Flags]
    private enum Sides { Upper = 1, FarLower = 2 }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void Every_result_is_written_as_the_serializer_writes_it(string job) => Assert.All(
        ShippedJob.Named(job).Evaluate(MonteCarloOptions.Parse("10000", "trials", 1)), report => AssertSame(report.Result));

    [Fact]
    public void So_is_what_no_result_holds_today()
    {
        AssertSame(new Holder(new Derived(1, "<Ω> \"q\"\n"), new Derived(2, null), [0, -0.0, 1e-300, null], Sides.FarLower));
        AssertSame(new Holder(null, new[] { new Renamed(3) }, [], Sides.Upper | Sides.FarLower) { Count = 0, Flag = true });
        AssertSame(new Holder(new Base(4), new Dictionary<string, object> { ["A b"] = new Base(5) }, null, 0));
        AssertSame(new object[] { new byte[] { 1, 2 }, 1.5f, long.MinValue, DateTimeOffset.UnixEpoch, new DateOnly(987, 6, 5), new { A = 1 } });
    }

    [Theory, InlineData(double.NaN), InlineData(double.NegativeInfinity)]
    public void A_number_that_is_none_is_refused(double number) => Assert.Throws<ArgumentException>(() => JsonWalk.TextOf(new[] { number }));

    private static void AssertSame(object document) =>
        Assert.Equal(JsonSerializer.Serialize(document, JsonFormat.Options), JsonWalk.TextOf(document));

    private record Base(int Number)
    {
        public virtual string Kind => "base";
    }

    private sealed record Derived(int Number, string Text) : Base(Number)
    {
        public override string Kind => "derived";
    }

    private sealed record Renamed([property: JsonPropertyName("other")] int Number);

    private sealed record Holder(Base AsBase, object AsItself, IReadOnlyList<double?> Numbers, Sides Sides)
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public int? Count { get; init; }

        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        public bool Flag { get; init; }

        [JsonIgnore]
        public Sides Ignored => Sides;
    }
}

using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Readings;

public class RunClockTests
{
    [Theory]
    [InlineData(-1)]
    [InlineData(999_999_999_999_999)]
    public void A_time_that_no_run_reaches_is_refused_with_its_record(long milliseconds)
    {
        var record = new Line(new LineWriter(RecordKind.Sample).Add("n", 7).Add("t", milliseconds).End(), 0);
        Assert.Contains("of record 7", Assert.Throws<WireException>(() => new RunClock([record], new Dictionary<long, long>()).At(record)).Message);
    }
}

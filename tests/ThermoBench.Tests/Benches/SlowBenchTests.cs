using System.Collections.Concurrent;
using ThermoBench.Lab.Benches;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Benches;

public sealed class SlowBenchTests
{
    private static readonly BenchReport Idle = new() { State = "idle", Token = "0badf00d" };

    private readonly ConcurrentQueue<byte[]> _sent = new();
    private readonly BenchClient _bench;

    public SlowBenchTests()
    {
        _bench = new BenchClient("bench-1", _sent.Enqueue) { Online = true, ReplyTime = TimeSpan.FromMilliseconds(10) };
        _bench.HearStatus(Idle, null);
    }

    // Firmware 0.2.0 falls silent without saying why.
    [Theory, InlineData(true), InlineData(false)]
    public async Task A_plan_is_sent_once_to_a_bench_that_loads_for_longer_than_all_the_tries(bool saysSo)
    {
        Task<Line> order = Load();
        _bench.HearStatus(Idle with { Loading = saysSo }, null);
        await Task.Delay(30 * _bench.ReplyTime);
        Answer();
        Assert.Equal(("accepted", 1), ((await order).Kind, _sent.Count));
    }

    [Fact]
    public async Task It_is_sent_again_to_a_bench_that_goes_on_as_though_it_had_not_come()
    {
        Task<Line> order = Load();
        for (int i = 0; i < OrderPatience.LostAfterStatuses; i++)
            _bench.HearStatus(Idle, null);
        while (_sent.Count < 2 && !order.IsCompleted)
            await Task.Delay(_bench.ReplyTime);
        Answer();
        Assert.Equal("accepted", (await order).Kind);
        Assert.Equal(_sent.First(), _sent.Skip(1).Single());
    }

    [Fact]
    public async Task A_bench_that_goes_offline_while_it_loads_is_not_waited_for()
    {
        Task<Line> order = Load();
        _bench.HearStatus(Idle with { Loading = true }, null);
        _bench.Online = false;
        Assert.Contains("did not answer", (await Assert.ThrowsAsync<IOException>(() => order.WaitAsync(TimeSpan.FromMinutes(1)))).Message);
    }

    private Task<Line> Load() => _bench.OrderAsync("load", null, CancellationToken.None, body: new byte[16_000]);

    private void Answer() => _bench.HearReply(new Line(new LineWriter("accepted").Add("id", new Line(_sent.First(), 0).Text("id")).End(), 0));
}

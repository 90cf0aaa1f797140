using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Network;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Lab.Benches;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Tests.Boards;

public class ListedInputsTests
{
    [Fact]
    public void An_idle_bench_lists_the_inputs_that_it_has_and_a_running_one_does_not()
    {
        var bench = new SmallBench
        {
            Inputs =
            { ["prt1"] = new Wired("max31865", Signal.Ohms), ["tc1"] = new Wired("ads1115", Signal.Millivolts) }
        };
        var json = new StatusJson { Board = bench };
        BenchReport Heard(BenchState state) =>
            BenchReport.Parse(json.Write(new BenchStatus { State = state }, state.ToString(), false, true, 1));

        Assert.Equal([new InputReport("prt1", "max31865", "ohm"), new InputReport("tc1", "ads1115", "mV")], Heard(BenchState.Idle).Inputs);
        Assert.Null(Heard(BenchState.Running).Inputs);
    }

    private sealed record Wired(string FrontEnd, Signal Signal) : IInput
    {
        public Fault Read(out long millionths) => throw new InvalidOperationException("Listing an input does not read it.");
    }
}

using ThermoBench.Firmware.Sequencing;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Simulator.Boards;

/// <summary>The hands at a virtual bench. They do what a prompt asks and answer it, and do nothing unasked.</summary>
internal sealed class VirtualOperator
{
    private const long TakesMilliseconds = 20_000;

    // Asked to wait for steady readings, the operator looks this often, and is content with so small a change.
    private const long LooksMilliseconds = 240_000;
    private const double SteadyKelvin = 0.05;

    private double? _lastSeenCelsius;
    private Prompt? _seen;
    private long _doneAt;

    /// <summary>False to leave the answer to a person.</summary>
    public bool Answers { get; set; } = true;

    /// <summary>Nobody sees a prompt, so nothing is done either.</summary>
    public bool HasGoneHome { get; set; }

    /// <summary>A fault: what is added to a value that is typed in.</summary>
    public Func<PlanChannel, double> Misreads { get; set; } = _ => 0;

    public void Attend(Sequencer sequencer, Rig rig, long now)
    {
        if (HasGoneHome || sequencer.Status.Prompt is not { } prompt)
            return;
        if (prompt != _seen)
        {
            (_seen, _doneAt) = (prompt, now + TakesMilliseconds);
            Line step = rig.Plan.Step(sequencer.Status.InHand);
            _lastSeenCelsius = sequencer.Status.State == BenchState.Running && step.Flag("steady") ? double.MinValue : null;
            if (sequencer.Status.State != BenchState.Running)
                rig.Block.SetpointCelsius = rig.Plan.ParkCelsius;
            else if (step.Kind == StepKind.Set)
                (rig.Block.SetpointCelsius, rig.Block.Controlling) = (step.Number("to"), true);
            else if (step.Kind == StepKind.Ask)
                rig.Act(step);
        }

        if (!Answers || now < _doneAt)
            return;
        if (_lastSeenCelsius is { } last && rig.Probes.Values.Average(probe => probe.Celsius) is var celsius
            && Math.Abs(celsius - last) > SteadyKelvin)
        {
            (_lastSeenCelsius, _doneAt) = (celsius, now + LooksMilliseconds);
            return;
        }

        try
        {
            sequencer.Confirm(prompt.Channel is { } channel ? Read(channel, prompt, rig) : null);
        }
        catch (WireException)
        {
            // The bench doubts the reading, so the operator looks again.
            _doneAt = now + TakesMilliseconds;
        }
    }

    private string Read(PlanChannel channel, Prompt prompt, Rig rig) =>
        prompt.CanSkip && rig is ComparisonRig comparison && comparison.Broken.Contains(channel.Name)
            ? Prompt.NoReading
            : Decimals.Text(rig.SignalOf(channel) + Misreads(channel), 6);
}

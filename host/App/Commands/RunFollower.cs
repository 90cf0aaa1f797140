using System.Collections.Concurrent;
using Spectre.Console;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology;
using ThermoBench.Shared.Plans;

namespace ThermoBench.App.Commands;

/// <summary>Starts a bench's plan and shows its progress on standard error until the host holds the whole run.</summary>
/// <param name="attended">Shows prompts, and answers them with lines from standard input.</param>
internal sealed class RunFollower(BenchHost host, BenchClient bench, Terminal terminal, bool attended)
{
    private const int BarCells = 30;

    private readonly ConcurrentQueue<string> _typed = new();
    private BenchReport? _asked;
    private bool _wasOnline = true;

    public async Task<StoredRun> StartAndFollowAsync(Plan plan, CancellationToken cancellation)
    {
        string run = await bench.StartAsync(plan.Id, cancellation);
        terminal.Error.WriteLine($"Run {run} on bench {bench.Name}: {plan.StepCount} steps, about {RunTime.Duration(RunTime.ExpectedSeconds(plan))}.");
        if (attended)
            new Thread(ReadInput) { IsBackground = true }.Start();

        if (terminal.Error != Console.Error || Console.IsErrorRedirected)
        {
            int shown = -1;
            return await FollowAsync(run, plan, terminal.Error.WriteLine, (done, doing) =>
            {
                int cells = (int)(done * BarCells);
                if (cells / 3 > shown)
                    terminal.Error.WriteLine($"[{new string('#', cells).PadRight(BarCells, '-')}] {done * 100,3:0} %  {doing}");
                shown = Math.Max(shown, cells / 3);
            }, cancellation);
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) });
        return await console.Progress()
            .Columns(new ProgressBarColumn { Width = 20 }, new PercentageColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .StartAsync(context =>
        {
            ProgressTask bar = context.AddTask("Starting", maxValue: 1);
            return FollowAsync(run, plan, line => console.WriteLine(line),
                (done, doing) => (bar.Value, bar.Description) = (done, Markup.Escape(doing)), cancellation);
        });
    }

    private async Task<StoredRun> FollowAsync(
        string run, Plan plan, Action<string> say, Action<double, string> show, CancellationToken cancellation)
    {
        var runs = new StoredRuns(host.Database);
        double expected = Math.Max(1, RunTime.ExpectedSeconds(plan));
        for (; ; await Task.Delay(50, cancellation))
        {
            if (runs.Find(bench.Name, run) is { IsWhole: true } whole)
            {
                show(1, whole.Outcome == "finished" ? "Finished" : "Stopped");
                if (attended && plan.ManualSource)
                    say($"Set the source to {plan.ParkCelsius:0} °C. Then press the bench's button, or confirm it with: thermobench order confirm --bench {bench.Name}");
                return whole;
            }

            if (bench.Online != _wasOnline)
                say((_wasOnline = bench.Online) ? "The bench is back." : "The bench is offline. It goes on by itself, and its records follow when it is back.");
            if (bench.Status is not { Outcome: "" } status || status.Run != run)
                continue;
            string at = status.Setpoint is { } setpoint ? $" at {setpoint:0.#} °C" : "";
            show(Math.Clamp(1 - (status.SecondsLeft / expected), 0, 1),
                $"{status.Step}/{status.Steps} {status.Doing}{at}, {RunTime.Duration(status.SecondsLeft)} left");
            if (status.State == "halted" && !attended)
                throw new IOException($"The bench halted: {status.Message}");
            if (attended)
                await AttendAsync(status, say, cancellation);
        }
    }

    private async Task AttendAsync(BenchReport status, Action<string> say, CancellationToken cancellation)
    {
        bool open = status.Prompt is not null || status.State is "halted" or "paused";
        if (open && status.Token != _asked?.Token)
        {
            // What was typed before the question appeared is no answer to it.
            _typed.Clear();
            _asked = status;
            say(status.Prompt is null
                ? $"The bench is {status.State}. {status.Message} Enter continues the run; 'stop' ends it."
                : $"{status.Prompt} {(status.WantsNumber ? "" : "Then press Enter, or the bench's button.")}".TrimEnd());
        }

        if (!_typed.TryDequeue(out string? line))
            return;
        try
        {
            if (line.Equals("stop", StringComparison.OrdinalIgnoreCase))
            {
                await bench.EndRunAsync(status.Run, cancellation);
            }
            else if (open)
            {
                await bench.OrderAsync(status.Prompt is null ? "resume" : "confirm",
                    order => status.WantsNumber ? order.Add("value", line) : order, cancellation, status.Token);
            }
        }
        catch (Exception problem) when (problem is BadInputException or IOException)
        {
            say(problem.Message);
        }
    }

    private void ReadInput()
    {
        while (terminal.In.ReadLine() is { } line)
            _typed.Enqueue(line.Trim());
    }
}

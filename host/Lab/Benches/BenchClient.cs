using System.Collections.Concurrent;
using ThermoBench.Firmware.Sequencing;
using ThermoBench.Metrology;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>One bench as the host hears it, and the way to give it orders.</summary>
/// <param name="send">Publishes on the bench's command topic.</param>
internal sealed class BenchClient(string name, Action<byte[]> send)
{
    private const int Tries = 10;

    private readonly ConcurrentDictionary<string, TaskCompletionSource<Line>> _awaited = new();
    private int _statuses;
    private IReadOnlyList<JobReport> _listed = [];

    public string Name => name;

    /// <summary>After this time an order is given again, unless the bench may be loading a plan.</summary>
    public TimeSpan ReplyTime { get; init; } = TimeSpan.FromSeconds(3);

    public bool Online { get; set; }

    public BenchReport? Status { get; private set; }

    /// <summary>When the status came; null if the broker had retained it, so that its age is not known.</summary>
    public DateTimeOffset? Heard { get; private set; }

    /// <summary>As it listed them when it was last idle; empty if it has not.</summary>
    public IReadOnlyList<InputReport> Inputs { get; private set; } = [];

    public Trend Trend { get; private set; } = Trend.Empty;

    /// <summary>The jobs that the bench holds, in the order in which they came. In a run, it is the list from before the run.</summary>
    public IReadOnlyList<JobReport> Jobs => Status switch
    {
        { Jobs: { } jobs } => jobs,
        { Plan: { } plan } status => _listed.Any(job => job.Plan == plan)
            ? _listed
            : [new JobReport(plan, status.Job ?? "", status.SecondsLeft)],
        _ => [],
    };

    public void HearStatus(BenchReport? status, DateTimeOffset? heard)
    {
        if (status is not null && heard is { } now)
            Trend = Trend.With(status, now);
        _listed = status?.Jobs ?? _listed;
        Inputs = status?.Inputs ?? Inputs;
        (Status, Heard) = (status, heard);
        Interlocked.Increment(ref _statuses);
    }

    public void HearReply(Line reply)
    {
        if (_awaited.TryGetValue(reply.Text("id", ""), out TaskCompletionSource<Line>? waiter))
            waiter.TrySetResult(reply);
    }

    public async Task<BenchReport> WhenOnlineAsync(TimeSpan patience, CancellationToken cancellation)
    {
        long end = Environment.TickCount64 + (long)patience.TotalMilliseconds;
        for (; Environment.TickCount64 < end; await Task.Delay(20, cancellation))
        {
            if (Online && Status is { } status)
                return status;
        }

        string state = Status is null ? "not known to the broker" : "offline";
        throw new IOException($"Bench {name} is {state}. Check its name, its power and its network.");
    }

    /// <summary>
    /// A bench refuses a plan unless it is idle, but must first receive it, and its TLS stands still until the last packet of
    /// a message has come. The wait is for the status that follows a reply.
    /// </summary>
    public async Task RequireIdleAsync(CancellationToken cancellation)
    {
        long end = Environment.TickCount64 + (long)ReplyTime.TotalMilliseconds;
        for (; Status is { State: not "idle" } status; await Task.Delay(20, cancellation))
        {
            if (Environment.TickCount64 > end)
                throw new BadInputException($"bench {name}", status.State == "cooling" ? Sequencer.StillCooling : Sequencer.RunIsOpen);
        }
    }

    /// <summary>Gives an order until the bench answers, and returns its reply.</summary>
    /// <param name="token">Of the status that the order is an answer to; null if it is meant whatever the status.</param>
    /// <param name="body">What follows the order's line: a plan.</param>
    /// <exception cref="BadInputException">The bench refuses.</exception>
    public async Task<Line> OrderAsync(
        string kind, Func<LineWriter, LineWriter>? fields, CancellationToken cancellation, string? token = null, byte[]? body = null)
    {
        string quoted = token ?? Status?.Token ?? "";
        Line reply = await SendAsync(kind, fields, quoted, body, cancellation);

        // The status that the host had may have been an old one; the reply carries the present token.
        if (reply.Kind != "accepted" && token is null && reply.Text("token", quoted) != quoted)
            reply = await SendAsync(kind, fields, reply.Text("token"), body, cancellation);
        return reply.Kind == "accepted"
            ? reply
            : throw new BadInputException($"bench {name}", reply.Text("reason", "The order was refused."));
    }

    /// <summary>Starts one of <see cref="Jobs"/>, and returns the run's name.</summary>
    /// <exception cref="BadInputException">The bench refuses.</exception>
    public async Task<string> StartAsync(string plan, CancellationToken cancellation) =>
        (await OrderAsync("start", line => line.Add("plan", plan), cancellation)).Text("run");

    /// <summary>Takes one of <see cref="Jobs"/> off an idle bench. The records of its runs stay.</summary>
    /// <exception cref="BadInputException">The bench refuses.</exception>
    public async Task RemoveAsync(string plan, CancellationToken cancellation)
    {
        HeldJobs.RequireRemovable(name, Status);
        await OrderAsync("remove", line => line.Add("plan", plan), cancellation);
    }

    /// <summary>
    /// Stops a run, and never cuts its cooling short. An open run takes a stop that names it, whatever the token. A cooling bench
    /// would switch off for a true token, so this quotes none.
    /// </summary>
    public Task<Line> EndRunAsync(string run, CancellationToken cancellation) =>
        OrderAsync("stop", line => line.Add("run", run), cancellation, token: "none");

    private async Task<Line> SendAsync(
        string kind, Func<LineWriter, LineWriter>? fields, string token, byte[]? body, CancellationToken cancellation)
    {
        string id = Guid.NewGuid().ToString("N")[..12];
        LineWriter line = new LineWriter(kind).Add("id", id).Add("token", token);
        byte[] order = [.. (fields?.Invoke(line) ?? line).End(), .. body ?? []];
        Task<Line> reply = _awaited.GetOrAdd(id, _ => new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        try
        {
            // The plan that is being loaded may be another host's, of any length.
            long end = Environment.TickCount64 + OrderPatience.MillisecondsFor(body?.Length ?? Plan.MostBytes)
                + (Tries * (long)ReplyTime.TotalMilliseconds);
            for (int tries = 0; tries < Tries && !reply.IsCompleted && Environment.TickCount64 < end; tries++)
            {
                int lostAt = _statuses + (body is null ? 0 : OrderPatience.LostAfterStatuses);
                send(order);
                do
                {
                    await Task.WhenAny(reply, Task.Delay(ReplyTime, cancellation));
                    cancellation.ThrowIfCancellationRequested();
                }
                while (!reply.IsCompleted && Online && (Status is { Loading: true } || _statuses < lostAt)
                    && Environment.TickCount64 < end);
            }

            return reply.IsCompleted ? await reply : throw new IOException($"Bench {name} did not answer the order '{kind}'. Look at its status before giving it again.");
        }
        finally
        {
            _awaited.TryRemove(id, out _);
        }
    }
}

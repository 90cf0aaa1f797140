using ThermoBench.Lab.Benches;
using ThermoBench.Metrology;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Boards;

/// <summary>A conversation with the board at the other end of a service cable, on the caller's thread.</summary>
internal sealed class CableSession : IDisposable
{
    // A slow instrument can keep the board from its cable for some seconds.
    private const int PatienceMilliseconds = 20_000;
    private const int Tries = 3;

    private readonly CablePort _port;
    private readonly Ingest? _ingest;
    private readonly CancellationToken _cancellation;
    private Line? _hello;
    private Line? _reply;
    private long _helloAt;
    private long _progressAt;
    private byte[] _lastAck = [];

    /// <param name="ingest">Null to leave the records on the board.</param>
    /// <exception cref="IOException">No board answers.</exception>
    public CableSession(string portName, Ingest? ingest, CancellationToken cancellation)
    {
        (_port, _ingest, _cancellation) = (new CablePort(portName), ingest, cancellation);
        try
        {
            Until(() => _hello is not null, $"No bench answers on '{portName}'. Check its power and the cable to its port B. On an STM32, or if an instrument is configured on that port, hold stop while the board starts.");
            if (Hello.Text("format", "") != $"{CableFrame.Format}" || !Topics.IsName(Name))
                throw new BadInputException(portName, "this board's firmware is of a newer kind. Install a newer ThermoBench.");
            _port.WindowBytes = int.TryParse(Hello.Text("window", ""), out int window) && window >= CableFrame.WindowBytes ? window : null;
        }
        catch
        {
            _port.Dispose();
            throw;
        }
    }

    public string Name => Hello.Text("name", "");

    /// <summary>What the board says of itself.</summary>
    public Line Hello => _hello!;

    /// <summary>The latest since the board was told to offer its whole journal.</summary>
    public BenchReport? Status { get; private set; }

    /// <summary>The board's latest run, if another store sent its job. It has been copied, and the board goes on keeping it.</summary>
    public string? Withheld { get; private set; }

    /// <summary>Returns once the store holds all that the board does.</summary>
    public void Fetch() =>
        Until(
            () => Status is { Synced: true } || Withheld is not null,
            $"Bench {Name} stopped handing over its records. It keeps them; check the cable and repeat the command.");

    /// <param name="leaf">The command's, or that of a configuration.</param>
    /// <exception cref="BadInputException">The bench refuses.</exception>
    public Line Order(string leaf, string kind, byte[] body, Func<LineWriter, LineWriter>? fields = null)
    {
        string id = Guid.NewGuid().ToString("N")[..12];
        LineWriter line = new LineWriter(kind).Add("id", id).Add("token", Status?.Token ?? "");
        byte[] order = [.. (fields?.Invoke(line) ?? line).End(), .. body];
        for (int tries = 0; _reply?.Text("id", "") != id; tries++)
        {
            if (tries == Tries)
                throw new IOException($"Bench {Name} did not answer the order '{kind}'. Check the cable and repeat the command.");
            if (!_port.Send(leaf, order))
                continue;
            int lostAt = _port.Statuses + OrderPatience.LostAfterStatuses;
            var patienceMilliseconds = (PatienceMilliseconds / Tries) + OrderPatience.MillisecondsFor(body.Length);
            Wait(() => _reply?.Text("id", "") == id || _port.Statuses >= lostAt, patienceMilliseconds);
        }

        if (_reply!.Kind != "accepted")
            throw new BadInputException($"bench {Name}", _reply.Text("reason", "The order was refused."));

        // The next order needs the new token, and the list of jobs has changed.
        if (leaf == Topics.Command)
            Wait(() => Status?.Token == _reply.Text("token", ""), PatienceMilliseconds / Tries);
        return _reply;
    }

    public void Dispose() => _port.Dispose();

    private void Until(Func<bool> done, string otherwise)
    {
        Wait(done, PatienceMilliseconds);
        if (!done())
            throw new IOException(otherwise);
    }

    private void Wait(Func<bool> done, long milliseconds)
    {
        for (_progressAt = Environment.TickCount64; !done() && Environment.TickCount64 - _progressAt < milliseconds;)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (Environment.TickCount64 >= _helloAt)
                Greet();
            if (_port.Receive() is { } frame)
                Hear(frame);
        }
    }

    private void Greet()
    {
        // Another host may have acknowledged its records a moment ago. The board takes frames in order, so its hello follows the rewind.
        if (_hello is null && _ingest is not null)
            _port.Send(Topics.Ack, new LineWriter("sync").End());
        _port.Send(CableFrame.Hello, []);
        _helloAt = Environment.TickCount64 + CableFrame.HelloMilliseconds;
    }

    private void Hear(CableFrame frame)
    {
        // An empty hello is our own, echoed by a port with no board on it.
        if (frame.Leaf == CableFrame.Hello && frame.Payload.Length > 0)
            _hello ??= new Line(frame.Payload, 0);
        else if (_hello is null)
            return;
        else if (frame.Leaf == Topics.Status)
            Status = BenchReport.Parse(frame.Payload);
        else if (frame.Leaf == Topics.Reply)
            _reply = new Line(frame.Payload, 0);
        else if (frame.Leaf == Topics.Records && _ingest is not null && !_hello.Has("problem"))
            Store(_ingest, frame.Payload);
    }

    private void Store(Ingest ingest, byte[] batch)
    {
        try
        {
            Receipt receipt = ingest.Take(Name, batch);
            if (Withheld is not null || (receipt.IsForeign && Status is null))
                return;
            Withheld = receipt is { IsForeign: true, ReachesEnd: true } && receipt.Run == Status?.Run ? receipt.Run : null;
            _port.Send(Topics.Ack, Withheld is null ? receipt.Ack : receipt.AckThrough(0));
            if (!receipt.Ack.SequenceEqual(_lastAck))
                (_lastAck, _progressAt) = (receipt.Ack, Environment.TickCount64);
        }
        catch (WireException)
        {
            // Nothing was acknowledged, so the board sends the batch again.
        }
    }
}

using System.Threading.Channels;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Mqtt;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Web;
using ThermoBench.Web.Server;

namespace ThermoBench.App.Commands;

/// <summary>The store, the broker if it is the host's own, and the connection to it: what a command opens and closes together.</summary>
internal sealed class RunningHost(Database database) : IAsyncDisposable
{
    private const int RetryMilliseconds = 60_000;

    private BenchHost? _host;
    private WebServer? _web;
    private VirtualBenches? _virtualBenches;
    private BrokerNote? _note;

    /// <summary>Null on loopback.</summary>
    public Lan? Lan { get; set; }

    public TimeProvider Time { get; set; } = TimeProvider.System;

    public EmbeddedBroker? OwnBroker { get; set; }

    /// <inheritdoc cref="Site.IsExample"/>
    public bool IsExample { get; set; }

    public BrokerAddress Address { get; private set; } = BrokerAddress.Loopback(BrokerAddress.UsualPort);

    public BenchHost Host => _host ?? throw new InvalidOperationException("The host has not connected.");

    public RunCertifier Certifier => new(database, Time) { Clock = Host.Clock };

    public Task ConnectAsync(BrokerAddress address, TextWriter log, CancellationToken cancellation)
    {
        if (Lan is not null && OwnBroker is not null)
            _note = new BrokerNote(database.Folder, address);
        return (_host = new BenchHost(database, Address = address, Time, log)).ConnectAsync(cancellation);
    }

    /// <summary>Serves the pages and the API, and returns their address.</summary>
    /// <param name="port">0 for any free one.</param>
    public async Task<Uri> OpenWebAsync(int port, TextWriter log, CancellationToken cancellation)
    {
        _virtualBenches ??= OwnBroker is null ? null : new VirtualBenches(Host, Address, log);
        var site = new Site(Host, log) { Lan = Lan, BrokerPort = OwnBroker?.Port, VirtualBenches = _virtualBenches, IsExample = IsExample };
        _web = await WebServer.StartAsync(site, port, cancellation);
        return new UriBuilder(Lan is null ? "http" : "https", Lan?.Host ?? "127.0.0.1", _web.Port).Uri;
    }

    public ValueTask CloseWebAsync() => Interlocked.Exchange(ref _web, null)?.DisposeAsync() ?? default;

    /// <summary>Until it is cancelled, writes the files of each run that ends, and of any that ended while no host served.</summary>
    public async Task ServeAsync(TextWriter output, CancellationToken cancellation)
    {
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        Host.RunCompleted += () => wake.Writer.TryWrite(true);

        // Another process on the same store may have taken a run's last records.
        using var timer = new Timer(_ => wake.Writer.TryWrite(true), null, TimeSpan.Zero, TimeSpan.FromSeconds(5));
        Dictionary<long, long> retryAt = [];
        string? warned = null;
        while (!cancellation.IsCancellationRequested)
        {
            await ((Task)wake.Reader.ReadAsync(cancellation).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            // Digits are left out, or each megabyte would bring the same warning again.
            string warnings = string.Concat(Host.Warnings.Select(warning => $"warning: {warning}\n"));
            if (string.Concat(warnings.Where(char.IsLetter)) is var words && words != warned)
                output.Write(warnings);
            warned = words;
            foreach (StoredRun run in new StoredRuns(database).Unwritten()
                .Where(run => Environment.TickCount64 >= retryAt.GetValueOrDefault(run.Id)))
            {
                try
                {
                    WriteFiles(run, output);
                }
                catch (Exception problem) when (problem is not OutOfMemoryException)
                {
                    // One run's files must not stop the host from storing other benches' records. A disk or a clock may be put right.
                    if (!retryAt.ContainsKey(run.Id))
                        output.WriteLine($"warning: the files of run {run.Run} could not be written: {problem.Message}");
                    retryAt[run.Id] = problem is IOException or StoreException
                        ? Environment.TickCount64 + RetryMilliseconds
                        : long.MaxValue;
                }
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await CloseWebAsync();
        _note?.Dispose();
        if (_virtualBenches is not null)
            await _virtualBenches.DisposeAsync();
        if (_host is not null)
            await _host.DisposeAsync();
        if (OwnBroker is not null)
            await OwnBroker.DisposeAsync();
        database.Dispose();
    }

    /// <summary>On the usual port, or on any if that one is taken.</summary>
    public async Task<Uri> OpenWebAnywhereAsync(TextWriter log, CancellationToken cancellation)
    {
        try
        {
            return await OpenWebAsync(WebServer.UsualPort, log, cancellation);
        }
        catch (IOException)
        {
            return await OpenWebAsync(0, log, cancellation);
        }
    }

    private void WriteFiles(StoredRun run, TextWriter output)
    {
        try
        {
            output.Write(Certifier.Write(run, Certifier.FolderOf(run)));
        }
        catch (BadInputException refusal)
        {
            output.WriteLine($"No certificate: {refusal.Message}");
        }

        new StoredRuns(database).MarkWritten(run);
    }
}

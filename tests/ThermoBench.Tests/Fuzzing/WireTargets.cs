using System.Text;
using System.Text.RegularExpressions;
using ThermoBench.Firmware.Network;
using ThermoBench.Lab.Benches;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;
using ThermoBench.Shared.Cable;
using ThermoBench.Shared.Configuration;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;
using ThermoBench.Simulator.Boards;
using ThermoBench.Tests.Schedules;

namespace ThermoBench.Tests.Fuzzing;

/// <summary>The parsers of what crosses the network and the cable, and of the journal. Only a refusal with a message may come of any input.</summary>
internal sealed partial class WireTargets : IDisposable
{
    private const string Configuration = """
        bench format=1 name=bench-1 journal-kb=200
        wifi ssid="Calibration lab" password="not a real one"
        broker host=192.0.2.10 port=1883 user=bench-1 password="nor this"
        source dialect=hart port=A baud=2400
        input name=prt1 type=max31865 slot=1 wires=4 nominal=100 reference=430 mains=50
        input name=tc1 type=ads1115 slot=1 reversing=1
        input name=air type=sht4x unit=C
        display type=ssd1306 address=3c
        end

        """;

    private const char BetweenFiles = '\f';

    private readonly FaultyHost _host = new();
    private readonly byte[] _plan = TwoPointPlan.Bytes();
    private readonly string _run;

    /// <summary>Takes its sound inputs from a run that two power cuts interrupt.</summary>
    public WireTargets()
    {
        var flash = new MemoryDrive();
        FaultyBoard board = Board(flash);
        board.Firmware.Sequencer.Load(_plan);
        board.Firmware.Sequencer.Start();
        for (int turn = 1; turn < 100; turn++)
        {
            board.Firmware.Turn();
            if (turn % 35 == 0)
                board.PowerUp(null);
        }

        _run = board.Status.Run;
        string[] files = [.. flash.Files.Where(file => file.Key[0] == 'j').OrderBy(file => file.Key, StringComparer.Ordinal).Select(file => Text([.. file.Value]))];
        string records = string.Concat(files.Select(file => file[(file.IndexOf('\n') + 1)..]));
        byte[] Same(byte[] input) => input;
        byte[] thermometers = Bytes(Text(_plan).Replace("input=serial unit=ohm", "input=serial unit=ohm curve=cvd parameters=100,3.9083e-3,-5.775e-7,-4.183e-12", StringComparison.Ordinal));
        Journal = [new("journal", Bytes(string.Join(BetweenFiles, files)), Reseal, PowersUp)];
        Wire =
        [
            new("line", Bytes("kind a=-12 b=\"two %22words%22\" c=1.5e3,2 d=1\n"), Same, IsLine),
            new("plan", _plan, Reseal, IsPlan),
            new("plan with a curve", Reseal(thermometers), Reseal, IsPlan),
            new("batch", Reseal(Bytes($"records run={_run} batch=1 oldest=1 since=1 now=900000 *00000000\n{records}")), Reseal, IsBatch),
            new("order", Bytes("load id=1 token=TOKEN\nstart id=2 token=TOKEN plan=a\npause id=3 token=TOKEN\nresume id=4 token=TOKEN\nconfirm id=5 token=TOKEN value=1.5\nstop id=6\n"), Same, AreOrders),
            new("status", new StatusJson().Write(board.Status, "token", true, false, 1), Same, input => BenchReport.Parse(input) is not null),
            new("cable frame", [.. new CableFrame(Topics.Command, Bytes("stop id=1\n")).ToBytes(), .. new CableFrame(CableFrame.Hello, []).ToBytes()], Reseal, HasFrame),
            new("configuration", Bytes(Configuration.ReplaceLineEndings("\n")), Same, input => Takes(() => _ = new BenchConfiguration(input))),
        ];
    }

    public IReadOnlyList<Target> Wire { get; }

    public IReadOnlyList<Target> Journal { get; }

    public void Dispose() => _host.Dispose();

    private static string Text(byte[] bytes) => Encoding.Latin1.GetString(bytes);

    private static byte[] Bytes(string text) => Encoding.Latin1.GetBytes(text);

    private static string Crc(uint seed, string text) => Checksum.Hex(Checksum.Crc32(seed, Bytes(text), 0, text.Length));

    private static FaultyBoard Board(MemoryDrive flash)
    {
        var board = new FaultyBoard(flash, flash, new Random(1));
        board.PowerUp(null);
        return board;
    }

    private static bool Takes(Action parse)
    {
        try
        {
            parse();
            return true;
        }
        catch (Exception refusal) when (refusal is WireException or BadInputException)
        {
            return false;
        }
    }

    private static void Turn(FaultyBoard board, int turns)
    {
        for (; turns > 0; turns--)
        {
            board.Firmware.Turn();
            Target.Require(board.Status.Fault != "internal", board.Status.Message);
        }
    }

    private static bool IsLine(byte[] input)
    {
        var line = new Line(input, 0);
        string text = line.Text("b", line.Kind);
        Target.Require(new Line(new LineWriter("kind").Add("b", text).Seal(7), 0) is var again && again.IsSealed(7) && again.Text("b") == text, "Text does not survive being written.");
        return Takes(() => line.Integer("a")) & Takes(() => line.Flag("d")) & Takes(() => Target.Require(line.Numbers("c").All(double.IsFinite), "A number is not finite."));
    }

    private static bool IsPlan(byte[] input)
    {
        FaultyBoard board = Board(new MemoryDrive());
        if (!Takes(() => board.Firmware.Sequencer.Load(input)))
            return false;
        board.Firmware.Sequencer.Start();
        Turn(board, 40);
        Target.Require(!board.InterlockClosed || board.Status.Station!.Plan.Limits.All(limit => limit.Allows(board.Plant.SetpointCelsius)) || board.Plant.SetpointCelsius == Plant.RoomCelsius, "A setpoint is outside the limits.");
        return true;
    }

    private static bool HasFrame(byte[] input)
    {
        var reader = new FrameReader();
        return input.Select(reader.Take).Count(frame => frame is not null) == 2;
    }

    private byte[] Reseal(byte[] input)
    {
        string text = Seals().Replace(Text(input), line => $"{line.Groups[1]} *{Crc(Headers().IsMatch(line.Value) ? 0 : Checksum.SeedOf(_run), line.Groups[1].Value)}");
        int end = text.IndexOf("\nend ", StringComparison.Ordinal) + 1;
        return Bytes(end == 0 || !text.StartsWith("plan ", StringComparison.Ordinal) ? text : $"{text[..end]}end crc={Crc(0, text[..end])}\n");
    }

    private bool IsBatch(byte[] input)
    {
        try
        {
            return _host.Database.Transact<bool>(() =>
            {
                string run = new Ingest(_host.Database, _host).Take("fuzz", input).Run;
                var runs = new ThermoBench.Lab.Runs.StoredRuns(_host.Database);
                ThermoBench.Lab.Runs.StoredRun stored = runs.Find("fuzz", run)!;
                RunReadings.Of("fuzz", new Plan(_plan), runs.Records(stored), runs.Anchors(stored));
                throw new OperationCanceledException();
            });
        }
        catch (Exception end) when (end is OperationCanceledException or WireException or BadInputException)
        {
            // Either way it is rolled back, and the next input finds an empty store.
            return end is OperationCanceledException;
        }
    }

    private bool AreOrders(byte[] input)
    {
        FaultyBoard board = Board(new MemoryDrive());
        var commands = new Firmware.Network.Commands(board, board.Firmware.Sequencer);
        int accepted = 0;
        foreach (string order in Text(input).Split('\n').Take(20))
        {
            var reply = new Line(commands.Obey([.. Bytes(order.Replace("TOKEN", commands.Token, StringComparison.Ordinal) + "\n"), .. _plan]), 0);
            Target.Require(!reply.Text("reason", "").StartsWith("The bench failed", StringComparison.Ordinal), reply.ToString());
            accepted += reply.Kind == "accepted" ? 1 : 0;
            Turn(board, 8);
        }

        return accepted >= 5;
    }

    // Whatever is on the drive, the bench starts, and sends only sealed records with consecutive numbers.
    private bool PowersUp(byte[] input)
    {
        var flash = new MemoryDrive { Files = { ["plan"] = [.. _plan] } };
        foreach ((int index, string file) in Text(input).Split(BetweenFiles).Index())
            flash.Files[Firmware.Journal.Segment.NameOf(index)] = [.. Bytes(file)];
        FaultyBoard board = Board(flash);
        bool reopened = board.Status.State == Firmware.Sequencing.BenchState.Starting;
        Turn(board, 4);
        var outbox = new Outbox(board.Firmware.Journal, 0);
        for (int batches = 0; batches < 10 && outbox.Batch(null) is { } batch; batches++)
        {
            List<Line> lines = [new(batch, 0)];
            while (lines[^1].Next < batch.Length)
                lines.Add(new Line(batch, lines[^1].Next));
            string run = lines[0].Text("run");
            Target.Require(lines.Count > 1 && lines[1..].Index().All(line => line.Item.IsSealed(Checksum.SeedOf(run)) && line.Item.Integer("n") == lines[1].Integer("n") + line.Index), "A batch is not in order.");
            outbox.Acknowledge(new Line(new LineWriter("ack").Add("run", run).Add("through", lines[^1].Integer("n")).End(), 0));
        }

        return reopened;
    }

    [GeneratedRegex(@"(?<=^|[\n\f])([^\n\f]*) \*[0-9a-f]{8}(?=\n)")]
    private static partial Regex Seals();

    [GeneratedRegex("^(journal|records|frame) ")]
    private static partial Regex Headers();
}

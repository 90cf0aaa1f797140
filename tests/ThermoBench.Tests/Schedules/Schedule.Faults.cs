using ThermoBench.Shared.Wire;

namespace ThermoBench.Tests.Schedules;

/// <summary>The faults that a schedule draws from.</summary>
internal sealed partial class Schedule
{
    public const string Restore = "host is restored from a backup";
    public const string Kill = "host is killed in mid-write";

    private void PlanFaults(int stormMilliseconds)
    {
        (string Name, Action Strike)[] anywhere =
        [
            ("power goes between writes", () => _flash.Dead = true),
            ("power goes in the next write", () => _flash.BytesToPowerCut = _random.Next(60)),
            ("power goes in a later write", () => _flash.BytesToPowerCut = _random.Next(2500)),
            ("power goes again while restarting", () => (_flash.Dead, _flash.BytesToPowerCut) = (true, _random.Next(160))),
            ("power goes while a plan is written", () => _board.Passed += CutNextPlan),
            ("drive is full", () => For(300, on => _flash.RefusesWrites = on)),
            ("drive fails in a write", () => _drive.BytesToError = _random.Next(150)),
            ("drive: a bit rots", () => Damage((name, length) => _drive.FlipBit(name, _random.Next(2) == 0 ? _random.Next(length) : Math.Max(0, length - 1 - _random.Next(40)), _random.Next(8)))),
            ("drive: a file is cut short", () => Damage((name, length) => _drive.Truncate(name, _random.Next(length)))),
            ("drive: a file is lost", () => Damage((name, _) => _drive.Lose(name))),
            ("drive is reformatted", Reformat),
            ("clock jumps", () => _board.ClockErrorMilliseconds = _random.Next(4) == 0 ? null : _random.NextInt64(-1L << 40, 1L << 40) >> _random.Next(30)),
            ("heater sticks on", () => Suffer(Trouble.HeaterStuck, 400)),
            ("heater breaks", () => Suffer(Trouble.HeaterBroken, 1200)),
            ("reference is pulled out", () => Suffer(Trouble.ReferencePulled, 900)),
            ("sensor dies", () => Suffer(Trouble.SensorDead, 200)),
            ("line falls silent", () => Suffer(Trouble.LineSilent, 600)),
            ("sequencer hangs", () => _board.Plant.HangMilliseconds = _random.Next(5000, 200_000)),
            ("operator pauses", () => _operator.Give("pause")),
            ("operator pauses twice", PauseTwice),
            ("operator answers late", () => For(1800, on => _operator.LatenessMilliseconds = on ? 600_000 : 0)),
            ("operator goes home", () => For(_random.Next(10) == 0 ? 7 * 3600 : 3600, on => _operator.HasGoneHome = on)),
            ("operator stops and goes home", () =>
            {
                _operator.Give("stop");
                For(3600, on => _operator.HasGoneHome = on);
            }),
            ("operator stops", () => _operator.Give("stop")),
        ];
        (string Name, Action Strike)[] online =
        [
            ("broker vanishes", () => _network.Fail(_random.Next(900_000))),
            ("network loses, repeats and reorders", () => For(1200, on => _network.Harm = on ? 0.5 * _random.NextDouble() : 0)),
            ("order is replayed", () => Array.ForEach([0, 0, 0], _ => _operator.Replay())),
            ("host vanishes", StopHost),
            (Kill, () => _host.Doomed = true),
            (Restore, RestoreLater),
        ];

        // Some operators start a run from their desk, and are slow to come to its first prompts.
        if (_random.Next(6) == 0)
            For(900, on => _operator.LatenessMilliseconds = on ? 600_000 : 0);

        // A few kinds for each seed, close together, find more than all kinds thinly spread.
        (string Name, Action Strike)[] chosen = _random.GetItems(_network.IsAbsent ? anywhere : [.. anywhere, .. online, .. online], _random.Next(2, 8));
        if (_onlyFault is not null)
            chosen = [anywhere.Concat(online).Single(fault => fault.Name == _onlyFault)];
        for (int count = _random.Next(2, 13), at = 0; count > 0; count--)
        {
            (string name, Action strike) = chosen[_random.Next(chosen.Length)];
            at = _random.Next(3) == 0 ? at + _random.Next(60_000) : _random.Next(stormMilliseconds);
            At(at, () =>
            {
                Happen(name);
                strike();
            });
        }
    }

    private void For(int mostSeconds, Action<bool> set)
    {
        set(true);
        At(Now + _random.Next(mostSeconds * 1000), () => set(false));
    }

    private void Suffer(Trouble trouble, int mostSeconds) =>
        For(mostSeconds, on => _board.Plant.Troubles = on ? _board.Plant.Troubles | trouble : _board.Plant.Troubles & ~trouble);

    private void PauseTwice()
    {
        _operator.Give("pause");
        At(Now + 40_000, _operator.Resume);
        At(Now + 80_000 + _random.Next(100_000), () => _operator.Give("pause"));
    }

    private void CutNextPlan(int milliseconds)
    {
        if (_board.Status.State != Firmware.Sequencing.BenchState.Idle)
            return;
        _board.Passed -= CutNextPlan;
        _flash.BytesToPowerCut = _random.Next(_board.Wiring.Bytes.Length);
    }

    private void Damage(Action<string, int> harm)
    {
        string[] names = [.. _flash.Files.Where(file => file.Value.Count > 0).Select(file => file.Key).OrderBy(name => name[0] == 'j').ThenBy(name => name, StringComparer.Ordinal)];
        if (names.Length == 0)
            return;
        string name = _random.Next(2) == 0 ? names[^1] : names[_random.Next(names.Length)];
        harm(name, _flash.Files[name].Count);
        Tell($"  {name}");
        _flash.Dead |= _random.Next(2) == 0;
    }

    private void Reformat()
    {
        Array.ForEach(_flash.Files.Keys.ToArray(), _drive.Lose);
        _flash.Dead |= _random.Next(4) > 0;
    }

    private void StopHost()
    {
        _hostDownUntil = Now + _random.Next(600_000);
        At(_hostDownUntil, () =>
        {
            _host.Restart();
            _network.SendAck(new LineWriter("sync").End());
        });
    }

    private void RestoreLater()
    {
        _host.BackUp();
        At(Now + _random.Next(1_200_000), () =>
        {
            Tell("  restored");
            _host.Restore();
            _restoredAt = Now;
            if (_random.Next(2) == 0)
                StopHost();
        });
    }
}

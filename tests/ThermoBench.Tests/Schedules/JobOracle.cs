using ThermoBench.Firmware.Sequencing;
using ThermoBench.Simulator.Boards;

namespace ThermoBench.Tests.Schedules;

/// <summary>Judges whether the bench runs the job that was chosen, keeps those that it must, and stays within its drive.</summary>
internal sealed class JobOracle(FaultyBoard board, MemoryDrive flash, WatchedDrive drive, Action<string> fail, Action<string> happen)
{
    // What every drive has beside its journal: five blocks of littlefs, for the longest plan.
    private const int OwnBlocks = 5;
    private const int BlockBytes = 4096;

    private readonly HashSet<string?> _mayStart = [];
    private readonly HashSet<string> _mayGo = [];
    private string[] _kept = [];
    private string _run = "";

    private HeldJob[] Held => [.. board.Status.Jobs!.ToList().Cast<HeldJob>()];

    public void MayStart(string? plan) => _mayStart.Add(plan);

    public void MayRemove(string plan) => _mayGo.Add(plan);

    public void AfterTurn()
    {
        BenchStatus status = board.Status;
        if (status.Run != _run && status.Outcome.Length == 0)
        {
            if (!_mayStart.Contains(status.Station!.Plan.Id))
                fail($"The bench runs {status.Station.Plan.Title}, which nobody chose.");
            if (Held.Length > 1)
                happen("started one of several jobs");
        }

        // A job that is sent again is written afresh, so a failed write may cost that one.
        if (Lost() is [string lost, ..] && !drive.WasHarmed)
            fail($"The bench has dropped the kept job {lost}.");
        int blocks = flash.Files.Where(file => !file.Key.EndsWith("-on", StringComparison.Ordinal))
            .Sum(file => file.Key.StartsWith("plan", StringComparison.Ordinal) ? (file.Value.Count + BlockBytes - 1) / BlockBytes : 1);
        if (blocks > (flash.JournalBytes / BlockBytes) + OwnBlocks && !drive.WasHarmed)
            fail($"The bench's files take {blocks} blocks of its drive.");
        Remember();
    }

    public void AfterPowerUp()
    {
        if (board.Dead)
            return;
        if (Lost() is [_, _, ..] && !drive.WasHarmed)
            fail("A power cut has cost more than the job that was being written.");
        if (_kept is not [] && Lost() is [])
            happen("kept job outlived a power cut");
        Remember();
    }

    private string[] Lost() => [.. _kept.Except(_mayGo).Except(Held.Select(job => job.Plan))];

    private void Remember()
    {
        _kept = [.. Held.Where(job => job.IsKept && !job.IsFinished).Select(job => job.Plan)];
        _run = board.Status.Run;
        _mayStart.Clear();
        _mayGo.Clear();
    }
}

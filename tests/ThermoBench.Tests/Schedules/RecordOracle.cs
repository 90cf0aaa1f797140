using System.Text;
using ThermoBench.Lab.Runs;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Tests.Schedules;

/// <summary>Holds the host's store against the drive's own account, and certifiable readings against the plant's truth.</summary>
internal sealed class RecordOracle(FaultyBoard board, WatchedDrive drive, FaultyHost host, Action<string> fail)
{
    public void Acknowledged(byte[] ack)
    {
        string text = Encoding.UTF8.GetString(ack), run = WatchedDrive.Field(text, "run");
        (int through, HashSet<int> held) = (int.Parse(WatchedDrive.Field(text, "through")), host.Held(run));
        if (drive.Records.Find(record => record.Run == run && record.Number <= through && record.Owed && !record.Deleted && !held.Contains(record.Number)) is { } missing)
            fail($"The host acknowledges {missing}, which it has not committed.");
    }

    public void Deleting(List<Written> records)
    {
        HashSet<(string Run, int Number)> held = host.EverHeld();
        if (records.Find(record => record.Owed && !drive.DamagedRuns.Contains(record.Run) && !held.Contains((record.Run, record.Number))) is { } lost)
            fail($"The bench deletes {lost}, which no host has committed.");
    }

    /// <summary>Once all is calm. Returns what became of each run.</summary>
    public List<string> Judge(bool restored)
    {
        Dictionary<(string Run, int Number), string> held = host.Held();
        ILookup<(string, int), Written> written = drive.Records.ToLookup(record => (record.Run, record.Number));
        foreach (((string run, int number), string text) in held)
        {
            bool gap = text.StartsWith("lost ", StringComparison.Ordinal);
            if (gap ? !restored && !drive.DamagedRuns.Contains(run) : written[(run, number)].All(record => record.Text != text))
                fail($"The host holds '{text}' of run {run}, which was never written.");
        }

        foreach (Written record in drive.Records)
        {
            if (record.Rivalled && !drive.DamagedRuns.Contains(record.Run))
                fail($"The number of {record} was used twice.");
            if (record.Owed && !(record.Deleted && restored) && held.GetValueOrDefault((record.Run, record.Number)) != record.Text)
                fail($"The host lacks {record}.");
        }

        return [.. new StoredRuns(host.Database).All().Select(run => Judge(run, held, restored))];
    }

    private string Judge(StoredRun run, Dictionary<(string Run, int Number), string> held, bool restored)
    {
        List<Written> records = drive.Records.FindAll(record => record.Run == run.Run);
        bool harmed = drive.DamagedRuns.Contains(run.Run) || (restored && records.Exists(record => record.Deleted));
        (ReadingSet? readings, string? objection) = Read(run);
        if (objection is not null)
        {
            if (!harmed && run.Outcome != "stopped")
                fail($"Run {run.Run} has lost nothing, and yet: {objection}");
            return harmed ? "runs refused for a gap that a fault left" : "runs stopped";
        }

        // Every record back to the first must be the very one that the next was written after.
        List<Written> chain = records.FindAll(record => record.Number == run.Last && record.Text == held.GetValueOrDefault((run.Run, record.Number)));
        for (long number = run.Last!.Value - 1; number > 0; number--)
            chain = [.. chain.Select(record => record.Before).OfType<Written>().Where(record => record.Text == held.GetValueOrDefault((run.Run, record.Number)))];
        if (chain.Count == 0)
            fail($"Run {run.Run} can be certified from records that do not follow one another.");
        else
            new WindowOracle(board.Wiring, readings!, fail).Judge(Enumerable.Range(1, (int)run.Last.Value).Select(number => drive.Holding(run.Run, number, held[(run.Run, number)])));

        if (readings!.Windows.Any(window => window.Rejected?.Contains("interrupt", StringComparison.Ordinal) == true) && readings.Events.Count == 0 && !records.Exists(record => record.Text.StartsWith("pause ", StringComparison.Ordinal)))
            fail($"Run {run.Run} was interrupted, and its readings do not say so.");
        return readings.Events.Count == 0 ? "runs certifiable" : "runs certifiable after an interruption";
    }

    private (ReadingSet?, string?) Read(StoredRun run)
    {
        try
        {
            return new RunCertifier(host.Database, host).Read(run);
        }
        catch (BadInputException refusal)
        {
            return (null, refusal.Message);
        }
    }
}

using System.Collections.Concurrent;
using System.Data.Common;
using ThermoBench.Lab.Store;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>Stores batches on a thread of its own, so that no status waits for the disk. All that arrived during one commit share the next.</summary>
internal sealed class RecordKeeper : IAsyncDisposable
{
    private const int MostWaiting = 1024;

    private readonly BlockingCollection<(string Bench, byte[] Batch)> _waiting = new(MostWaiting);
    private readonly Database _database;
    private readonly Ingest _ingest;
    private readonly Action<string, Receipt> _committed;
    private readonly TextWriter _log;
    private readonly Task _storing;
    private long _quietUntil;

    public RecordKeeper(Database database, TimeProvider time, Action<string, Receipt> committed, TextWriter log)
    {
        (_database, _ingest, _committed, _log) = (database, new Ingest(database, time), committed, log);
        _storing = Task.Factory.StartNew(Store, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>A batch that finds no room, or cannot be stored, is not acknowledged. Its bench keeps it and sends it again.</summary>
    public void Offer(string bench, byte[] batch) => _waiting.TryAdd((bench, batch));

    public async ValueTask DisposeAsync()
    {
        _waiting.CompleteAdding();
        await _storing;
    }

    private void Store()
    {
        foreach ((string Bench, byte[] Batch) first in _waiting.GetConsumingEnumerable())
            Commit([first, .. _waiting.GetConsumingEnumerable().Take(_waiting.Count)]);
    }

    private void Commit(List<(string Bench, byte[] Batch)> group)
    {
        try
        {
            foreach ((string bench, Receipt receipt) in
                _database.Transact(() => group.ConvertAll(item => (item.Bench, _ingest.Take(item.Bench, item.Batch)))))
            {
                _committed(bench, receipt);
            }
        }
        catch (Exception) when (group.Count > 1)
        {
            // One bad batch must not hold back the others.
            group.ForEach(item => Commit([item]));
        }
        catch (Exception problem)
        {
            if (problem is not StoreException)
                _log.WriteLine($"warning: bench {group[0].Bench}: {(problem is WireException or DbException ? problem.Message : problem)}");
            else if (Environment.TickCount64 >= _quietUntil)
                WarnOfDisk(problem);
        }
    }

    // Every bench tries again every few seconds, and the log may be on the same disk.
    private void WarnOfDisk(Exception problem)
    {
        _quietUntil = Environment.TickCount64 + 60_000;
        _log.WriteLine($"warning: records are not being stored, and wait on their benches. {problem.Message}");
    }
}

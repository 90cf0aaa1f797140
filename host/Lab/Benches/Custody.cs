using ThermoBench.Lab.Runs;

namespace ThermoBench.Lab.Benches;

/// <summary>
/// Decides which of one bench's batches this host answers. A bench may drop what any host acknowledges, and follows whichever
/// answers first. So a run belongs to the store that sent its job. Any other host answers only a batch that has come again
/// unanswered, takes a copy of a run that has ended, and then sends the bench back to the run's start.
/// </summary>
internal sealed class Custody(BenchClient bench, StoredJobs jobs, TextWriter log)
{
    private (string Run, string? Batch, long First) _lastOffered;
    private (string Run, long Through) _lastAnswered;

    /// <summary>A run that another host has said it lacks. That host goes first, even if this one has sent the same job.</summary>
    public string? WantedElsewhere { get; set; }

    /// <summary>The run that the bench is keeping for another store; null if there is none.</summary>
    public string? Withheld { get; private set; }

    /// <summary>The acknowledgement to send; null to leave the batch to another host.</summary>
    public byte[]? Answer(Receipt receipt)
    {
        // A host that comes back sends the bench to the run's start, which breaks this sequence.
        bool followsOurAnswer = _lastAnswered.Run == receipt.Run && receipt.First - _lastAnswered.Through is 0 or 1;
        bool isOursToAnswer = followsOurAnswer || _lastOffered == (receipt.Run, receipt.Batch, receipt.First);
        (_lastOffered, _lastAnswered) = ((receipt.Run, receipt.Batch, receipt.First), default);
        if (!receipt.IsForeign && receipt.Run != WantedElsewhere)
        {
            Withheld = null;
            return receipt.Ack;
        }

        if (!isOursToAnswer)
            return null;
        if (receipt.IsForeign && !HoldsBackOurRun(receipt.Run))
        {
            if (receipt.Through > 0)
                Withhold(receipt.Run);
            if (receipt.ReachesEnd)
                return followsOurAnswer ? receipt.AckThrough(0) : null;

            // With no record yet, the answer asks for the first, which names the job.
            if (receipt.Through > 0 && bench.Status is { Outcome: "" } status && status.Run == receipt.Run)
                return null;
        }

        _lastAnswered = (receipt.Run, receipt.Through);
        return receipt.Ack;
    }

    /// <summary>A bench hands over its runs in order, so a later run of ours comes only once this one has been acknowledged.</summary>
    private bool HoldsBackOurRun(string run) => bench.Status is { } status && status.Run != run && jobs.WasSent(status.Plan);

    private void Withhold(string run)
    {
        if (Withheld != run)
            log.WriteLine($"warning: bench {bench.Name}: {Receipt.KeptForAnother(Withheld = run)}");
    }
}

using ThermoBench.Files.Loggers;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Procedures.Jobs;

internal abstract partial class Job
{
    /// <summary>Begins the input of a thermometer that is on a logger and on no bench.</summary>
    public const string LoggedInput = "logged ";

    private LoggerSection? _logger;

    /// <summary>The readings in any file that a user brings: a readings file, or a log that the job's [logger] maps.</summary>
    /// <param name="content">Of a file that is not on the disk; <paramref name="path"/> is then only its name.</param>
    public ReadingSet ReadingsIn(string path, byte[]? content = null) => ReadingsIn(path, content, out _);

    /// <param name="account">For a log, lines that say what was found in it and used; otherwise empty.</param>
    public ReadingSet ReadingsIn(string path, byte[]? content, out IReadOnlyList<string> account)
    {
        account = [];
        using LogFile? log = LogFile.Open(path, content, _logger?.Options ?? new LogOptions(LoggerSection.KeyNames));
        if (log is null)
            return ReadingsFile.Read(path, content, _logger?.Options.Dates, out _);
        if (_logger is null)
        {
            string example = log.Header.Columns.MaxBy(column => (column.Known is not null, column.HasReadings))!.Name;
            throw new BadInputException(
                path,
                $"this is a log, and the job has no [logger] table to say which channel is which. Add one, such as [logger.channels] with reference = \"{example}\".");
        }

        (ReadingSet readings, account) = _logger.Readings(log, day => Finish(Write(day)));
        return readings;
    }
}

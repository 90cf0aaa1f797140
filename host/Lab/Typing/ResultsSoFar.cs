using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Comparison;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Typing;

/// <summary>What the readings that have been typed so far give. It is the certificate's own evaluation, of the points that are done.</summary>
/// <param name="Results">One for each unit under test; empty if no point can be evaluated yet.</param>
/// <param name="Problems">Each with the window that it is about, if it is about one.</param>
/// <param name="IsWhole">No point of the job is left out.</param>
internal sealed record ResultsSoFar(
    IReadOnlyList<CalibrationResult> Results, IReadOnlyList<(SheetWindow? Window, Problem Problem)> Problems, bool IsWhole)
{
    /// <summary>Those that the results rest on.</summary>
    public IReadOnlyList<SheetWindow> Windows { get; private init; } = [];

    /// <summary>What the tests beside the points have found, each with the serial number of its unit.</summary>
    public IReadOnlyList<(string Serial, TestResult Test)> OtherTests { get; private init; } =
        [.. from result in Results from test in result.OtherTests select (result.Item.Serial, test)];

    public static ResultsSoFar Of(Job job, TypedSheet typed)
    {
        // A person who has gone on to a later window has finished with this one, though a dead probe left a cell empty.
        TypedWindow[] done =
        [
            .. typed.Windows.Where((window, index) =>
                window.IsFull || (!window.IsEmpty && typed.Windows.Skip(index + 1).Any(later => !later.IsEmpty))),
        ];
        ResultsSoFar found = OfDone(job, typed, done);

        // The errors as found decide the adjustment, so they cannot wait for the readings as left. Copies stand in for those.
        TypedWindow? StandIn(TypedWindow window) =>
            Array.Find(done, before => before.Planned.IsLike(AsFound(window.Planned))) is { } twin
                ? window with { Rows = twin.Rows }
                : null;
        TypedWindow[] padded = [.. typed.Windows.Select(window => done.Contains(window) ? window : StandIn(window)).OfType<TypedWindow>()];
        if (padded.Length == done.Length)
            return found;
        ResultsSoFar early = OfDone(job, typed, padded);
        return found with
        {
            OtherTests = [.. early.OtherTests.Where(one => IsAsFound(one.Test.Test)),
                .. found.OtherTests.Where(one => !IsAsFound(one.Test.Test))],
            Problems =
            [
                .. early.Problems.Where(one => IsAsFound(one.Window?.Test)), .. found.Problems.Where(one => !IsAsFound(one.Window?.Test)),
            ],
        };
    }

    /// <summary>Whether a test is made before an adjustment.</summary>
    public static bool IsAsFound(string? test) => test?.StartsWith(Tests.AsFound, StringComparison.Ordinal) == true;

    private static SheetWindow AsFound(SheetWindow left) =>
        left with { Test = left.Test == CommonNames.Point ? Tests.AsFound : $"{Tests.AsFound}-{left.Test}" };

    private static ResultsSoFar OfDone(Job job, TypedSheet typed, TypedWindow[] done)
    {
        if (done.Length == typed.Windows.Count)
            return Evaluate(job, typed with { Windows = done }, isWhole: true);
        ResultsSoFar[] parts =
            [.. Shortened(job, typed with { Windows = done }).Select(part => Evaluate(part.Job, part.Sheet, isWhole: false))];
        return new([.. parts.SelectMany(part => part.Results)], [.. parts.SelectMany(part => part.Problems)], IsWhole: false)
        {
            Windows = [.. parts.SelectMany(part => part.Windows)],
        };
    }

    private static ResultsSoFar Evaluate(Job job, TypedSheet typed, bool isWhole)
    {
        IReadOnlyList<Window> read = [];
        try
        {
            ReadingSet readings = job.ReadingsIn(TypedSheet.FileName, typed.ToFile());
            read = readings.Windows;
            return new([.. job.Evaluate(readings, monteCarlo: null).Select(report => report.Result)], [], isWhole)
            {
                Windows = [.. typed.Windows.Select(window => window.Planned)],
            };
        }
        catch (BadInputException refusal)
        {
            SheetWindow? WindowOf(Problem problem) =>
                read.Zip(typed.Windows).Where(pair => pair.First.Place == problem.Place.Source)
                    .Select(pair => pair.Second.Planned).FirstOrDefault();
            return new([], [.. refusal.Problems.Select(problem => (WindowOf(problem), problem))], isWhole);
        }
    }

    /// <summary>
    /// The job with only those points that are done, and its windows. If that job would need other readings, such as those on the way
    /// down, the last points that have theirs make one job, and each earlier point makes a job of its own.
    /// </summary>
    private static IReadOnlyList<(Job Job, TypedSheet Sheet)> Shortened(Job job, TypedSheet done)
    {
        JobFiles files = job.Files;
        var document = TomlDocument.Parse(files.Read(files.JobName), files.JobName);
        if (done.Windows.Count == 0 || document[JobKeys.Points.Name] is not JsonArray points)
            return [];
        Job With(IEnumerable<JsonNode?> some)
        {
            TomlDocument shorter = document.Copy();
            shorter.Set(JobKeys.Points.Name, new JsonArray([.. some.Select(point => point?.DeepClone())]));
            var changed = files.With(new Dictionary<string, string> { [files.JobName] = shorter.ToString() });
            return Job.Load(changed);
        }

        TypedWindow? Find(SheetWindow wanted) => done.Windows.FirstOrDefault(window => window.Planned.IsLike(wanted));
        bool AreDone(params JsonNode?[] some) => With(some).EmptySheet(done.Day).Windows.All(window => Find(window) is not null);
        (Job, TypedSheet) Part(params JsonNode?[] some)
        {
            Job shorter = With(some);
            IReadOnlyList<SheetWindow> wanted = shorter.EmptySheet(done.Day).Windows;
            return (shorter, done with { Windows = [.. done.Windows.Where(window => wanted.Any(window.Planned.IsLike))] });
        }

        try
        {
            JsonNode?[] finished = [.. points.Where(point => AreDone(point))];
            if (finished is [])
                return [];
            int alone = Enumerable.Range(0, finished.Length).First(count => AreDone(finished[count..]));
            return [.. finished[..alone].Select(point => Part(point)), Part(finished[alone..])];
        }
        catch (BadInputException)
        {
            // Some jobs have no meaning with fewer points, such as one that fits a curve. Their results come at the end.
            return [];
        }
    }
}

using ThermoBench.Metrology;

namespace ThermoBench.Lab.Register;

/// <summary>On a form, a problem's place is the path of its key, and not a line of a file that the user has never seen.</summary>
internal static class KeyPlaces
{
    /// <param name="key">Empty for the job or the entry as a whole, which keeps its file's name.</param>
    public static Problem At(this Problem problem, string key) =>
        problem with { Place = key.Length == 0 ? new Place(problem.Place.Source) : new Place(key, Key: key), CauseInFile = null };
}

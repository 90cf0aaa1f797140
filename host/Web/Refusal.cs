using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Web;

/// <summary>Why a request was not carried out: a page for a person, and RFC 9457 problem details for a program.</summary>
internal sealed partial record Refusal(int Status, Phrase Title, Phrase Detail) : IResult
{
    public static Refusal NotFound { get; } =
        new(StatusCodes.Status404NotFound, Phrase.Of($"Not found"), Phrase.Of($"There is nothing at this address."));

    /// <summary>What the user gave wrongly. A form shows each beside the field that has the name of its key, or of its place.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public static bool WantsPage(HttpRequest request) =>
        !IsApi(request) && request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal);

    /// <summary>In the current language.</summary>
    public string Explanation() => Problems.Count > 0
        ? string.Join('\n', Problems.Select(WithPlace))
        : Translation.Known(Translation.Local(Detail));

    public Task ExecuteAsync(HttpContext httpContext)
    {
        IResult result = WantsPage(httpContext.Request) ? new RefusalPage(this)
            : IsApi(httpContext.Request) ? Results.Problem(Detail, statusCode: Status, title: Title)
            : new Visit(httpContext).In(ForForm);
        return result.ExecuteAsync(httpContext);
    }

    private static bool IsApi(HttpRequest request) => request.Path.StartsWithSegments("/api");

    // A bench's refusal reaches the host as finished English.
    private static string Cause(Problem problem) => Translation.Known(Translation.Local(problem));

    // A key or a field has a name that its user has never seen. Of the other places, only a file's can be told in another language.
    private static string WithPlace(Problem problem) => problem.Place switch
    {
        var place when place.Source == place.Key || FieldName().IsMatch(place.Source) => Cause(problem),
        _ when Translation.Current == Language.En => problem.ToString(),
        var place when InFile().IsMatch(place.Source) => $"{Translation.Known(place)}: {Cause(problem)}",
        _ => Cause(problem),
    };

    [GeneratedRegex("^[a-z_]+$|^[a-z_]+/")]
    private static partial Regex FieldName();

    [GeneratedRegex(@"\.[A-Za-z]{3,4}($|,)")]
    private static partial Regex InFile();

    private IResult ForForm()
    {
        var fields = Problems.Select(problem => new
        {
            name = problem.Place.Key is "" ? problem.Place.Source : problem.Place.Key,
            message = Cause(problem),
        });
        return Results.Problem(
            Explanation(), statusCode: Status, title: Translation.Local(Title), extensions: [new("fields", fields.ToList())]);
    }
}

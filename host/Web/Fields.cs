using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace ThermoBench.Web;

/// <summary>
/// The parts of forms. A form with the attribute <c>data-quiet</c> is sent in the background: a refusal appears inside it and what was
/// typed stays; a redirect is followed; a page takes the place of the present one. <c>data-ask="…"</c> on a button asks first.
/// While a form awaits its answer, only a button with <c>data-urgent</c> can send it again.
/// </summary>
internal static class Fields
{
    public const string SignerName = "signer";
    public const string SignerCookie = "thermobench-signer";

    /// <summary>What was typed in a field, without the spaces around it; empty if there is no such field.</summary>
    public static string Text(this IFormCollection form, string name) => form[name].ToString().Trim();

    /// <summary>The present address with one value of its query changed. Any change but that of the page leads to the first page.</summary>
    public static string With(this HttpRequest request, string name, string value) =>
        request.Path
        + new QueryBuilder(request.Query.Where(entry => entry.Key != name && entry.Key != "page")) { { name, value } }.ToQueryString();

    /// <summary>Has the browser keep a preference for a year.</summary>
    public static void Remember(this HttpResponse response, string cookie, string value) =>
        response.Cookies.Append(cookie, value, new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            MaxAge = TimeSpan.FromDays(365),
        });
}

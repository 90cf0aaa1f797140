using System.Reflection;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;

namespace ThermoBench.Web;

/// <summary>Every .css, .js and .svg file under Web/ is built into the program, and served as /assets/NAME.</summary>
internal sealed class AssetEndpoints : IEndpoints
{
    private const string Prefix = "assets/";

    private static readonly string[] Names =
        [.. Assembly.GetExecutingAssembly().GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])];

    /// <summary>Every page has them all, the common one first.</summary>
    public static IEnumerable<string> Stylesheets =>
        Names.Where(name => Path.GetExtension(name) == ".css").OrderBy(name => name != "site.css");

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        foreach (string name in Names)
        {
            using Stream stream = Assembly.GetExecutingAssembly().GetManifestResourceStream(Prefix + name)!;
            byte[] content = new byte[stream.Length];
            stream.ReadExactly(content);
            string type = Path.GetExtension(name) switch { ".css" => "text/css", ".js" => "text/javascript", _ => "image/svg+xml" };
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\"");
            IResult file = Results.Bytes(content, type + "; charset=utf-8", entityTag: tag);
            routes.MapGet("/" + Prefix + name, context =>
            {
                context.Response.Headers.CacheControl = "no-cache";
                return file.ExecuteAsync(context);
            }).NeedsNoLogin().ExcludeFromDescription();
        }
    }
}

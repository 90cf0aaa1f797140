using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi;
using ThermoBench.Files.Text;

namespace ThermoBench.Web.Api;

internal static class ApiServices
{
    /// <summary>JSON that refuses a missing or unknown name, and an OpenAPI description that is made from the routes themselves.</summary>
    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .ConfigureHttpJsonOptions(json =>
        {
            JsonSerializerOptions options = json.SerializerOptions;
            JsonFormat.Options.Converters.ToList().ForEach(options.Converters.Add);
            (options.RespectNullableAnnotations, options.RespectRequiredConstructorParameters) = (true, true);
            (options.UnmappedMemberHandling, options.NumberHandling) = (JsonUnmappedMemberHandling.Disallow, JsonNumberHandling.Strict);
        })
        .AddOpenApi(options =>
        {
            options.ShouldInclude = endpoint => endpoint.RelativePath?.StartsWith("api/", StringComparison.Ordinal) == true;
            options.AddDocumentTransformer((document, _, _) =>
            {
                document.Info = new OpenApiInfo { Title = "ThermoBench", Version = "1" };
                document.AddComponent("key", new OpenApiSecurityScheme
                {
                    Type = SecuritySchemeType.Http,
                    Scheme = "bearer",
                    Description = "A person's key. A host on loopback needs none.",
                });
                document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("key", document)] = [] }, []];
                return Task.CompletedTask;
            });
        });
}

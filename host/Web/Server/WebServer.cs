using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ThermoBench.Metrology;
using ThermoBench.Web.Api;

namespace ThermoBench.Web.Server;

/// <summary>The host's pages and API.</summary>
internal sealed class WebServer(WebApplication application) : IAsyncDisposable
{
    public const int UsualPort = 8080;
    public const int UsualTlsPort = 8443;

    private const int MostRequestBytes = 32 << 20;
    private const int MostConnections = 1000;

    public int Port { get; } = new Uri(application.Urls.First()).Port;

    /// <exception cref="IOException">The port is taken.</exception>
    public static async Task<WebServer> StartAsync(Site site, int port, CancellationToken cancellation)
    {
        // The empty builder reads no settings from files or the environment, so nothing there can open another address.
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostRequestBytes);
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Listen(site.Lan?.Bind ?? IPAddress.Loopback, port, listener =>
            {
                if (site.Lan is { } lan)
                {
                    var tls = new TlsHandshakeCallbackOptions { OnConnection = _ => ValueTask.FromResult(lan.Certificate.PageOptions) };
                    listener.UseHttps(tls);
                }
            });
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
            .AddApi();
        WebApplication application = builder.Build();
        try
        {
            application.UseRouting().Use(new Gate(site).PassAsync);

            // The gate refuses what other sites send, for every endpoint, so forms carry no token.
            RouteGroupBuilder routes = application.MapGroup("").DisableAntiforgery();
            foreach (IEndpoints endpoints in Implementations.Of<IEndpoints>())
                endpoints.Map(routes, site);
            await application.StartAsync(cancellation);
            return new WebServer(application);
        }
        catch (Exception problem)
        {
            await application.DisposeAsync();
            if (problem.GetBaseException() is SocketException cause)
                throw new IOException($"The web page cannot listen on port {port}: {cause.Message}. Choose another --web-port.");
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await application.StopAsync(patience.Token);
        await application.DisposeAsync();
    }

    /// <summary>Leaves Ctrl+C to the command line.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;

namespace ThermoBench.Web;

/// <summary>
/// Some of the host's endpoints. Every implementation in this assembly is mapped. A GET needs a viewer and must change nothing; any other
/// method needs an operator and is refused if another site sent it. A <c>BadInputException</c> is shown to the user, under /api as JSON.
/// </summary>
internal interface IEndpoints
{
    void Map(IEndpointRouteBuilder routes, Site site);
}

/// <summary>What endpoints work on.</summary>
internal sealed record Site(BenchHost Benches, TextWriter Log)
{
    public Database Database => Benches.Database;

    public TimeProvider Time => Benches.Time;

    public HostClock Clock => Benches.Clock;

    public Laboratory Lab { get; } = new(Benches.Database, Benches.Time, Benches.Clock);

    public AuditTrail Audit => new(Database, Time);

    /// <summary>Null on loopback, where there are no logins.</summary>
    public Lan? Lan { get; init; }

    /// <summary>Null with an outside broker, as is <see cref="VirtualBenches"/>.</summary>
    public int? BrokerPort { get; init; }

    public VirtualBenches? VirtualBenches { get; init; }

    /// <summary>It is the demonstration's laboratory, and every page says so.</summary>
    public bool IsExample { get; init; }
}

/// <param name="Role">Null if no login is needed.</param>
/// <param name="Signed">Whether a host without logins must be given a person's name just now.</param>
internal sealed record Admission(Role? Role, Func<bool>? Signed = null);

internal static class Admissions
{
    /// <summary>The routes of the pages under one address, which the API's description leaves out.</summary>
    public static RouteGroupBuilder Pages(this IEndpointRouteBuilder routes, string prefix = "") =>
        routes.MapGroup(prefix).ExcludeFromDescription();

    /// <summary>The least role that may use an endpoint.</summary>
    public static T Needs<T>(this T endpoint, Role role) where T : IEndpointConventionBuilder => endpoint.WithMetadata(new Admission(role));

    /// <summary>
    /// Needs an approver whose <see cref="User.Name"/> is a person's. A host without logins takes the name from the form
    /// (<see cref="Signer"/>) or from the query's <c>signer</c>.
    /// </summary>
    public static T NeedsSignature<T>(this T endpoint) where T : IEndpointConventionBuilder =>
        endpoint.WithMetadata(new Admission(Role.Approver, Signed: () => true));

    /// <summary>Needs an operator, whose name is taken in the same way while the laboratory wants a second person to approve.</summary>
    public static T NeedsDrafter<T>(this T endpoint, Laboratory lab) where T : IEndpointConventionBuilder =>
        endpoint.WithMetadata(new Admission(Role.Operator, () => lab.Settings.Approval.SecondPerson));

    public static T NeedsNoLogin<T>(this T endpoint) where T : IEndpointConventionBuilder => endpoint.WithMetadata(new Admission(null));
}

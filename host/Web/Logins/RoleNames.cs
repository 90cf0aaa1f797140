using ThermoBench.Lab.Access;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Web.Logins;

internal static class RoleNames
{
    public static Phrase Of(Role role) => role switch
    {
        Role.Viewer => Phrase.Of($"viewer"),
        Role.Operator => Phrase.Of($"operator"),
        _ => Phrase.Of($"approver"),
    };
}

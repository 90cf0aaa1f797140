using System.Text.RegularExpressions;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Manual;

/// <summary>An operator looks up the name that the panel shows, so the manual must have each one, and no other.</summary>
public class FaultListTests
{
    // A name is the first argument of a report or a halt, as a literal or as a constant of the same file.
    private const string Raised = """(?:HaltException|Report|Halt|HaltException \w+\([^)]*\) => new)\(\s*("[a-z-]+"|\w+),""";

    [Fact]
    public void The_manual_lists_every_fault_of_a_bench()
    {
        string[] sources = Directory.GetFiles(Repository.Path("firmware"), "*.cs", SearchOption.AllDirectories);
        string[] ofTheHost = ["drive-lost", "records-lost"];
        IEnumerable<string> faults = sources.Select(File.ReadAllText).SelectMany(RaisedIn)
            .Concat(Constants("shared/Stability/CycleCheck.cs"))
            .Concat(ofTheHost);
        Assert.Equal(faults.Distinct().Order(), Listed("Names"));
    }

    [Fact]
    public void The_manual_lists_every_reason_to_be_offline() =>
        Assert.Equal(Constants("firmware/Core/Network/Offline.cs").Order(), Listed("Why a bench is offline"));

    private static IEnumerable<string> RaisedIn(string source) => Captures(source, Raised)
        .SelectMany(name => name.StartsWith('"') ? [name.Trim('"')] : Captures(source, $"const string {name} = \"([a-z-]+)\""));

    private static IEnumerable<string> Constants(string file) =>
        Captures(File.ReadAllText(Repository.Path(file)), "const string \\w+ = \"([a-z-]+)\"");

    private static IEnumerable<string> Listed(string heading)
    {
        string page = File.ReadAllText(Repository.Path("docs/reference/faults.md"));
        string section = page.Split("\n## ").Single(part => part.StartsWith(heading, StringComparison.Ordinal));
        return Captures(section, "(?m)^- (`[^:]+`):").SelectMany(names => Captures(names, "`([a-z-]+)`")).Order();
    }

    private static IEnumerable<string> Captures(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
}

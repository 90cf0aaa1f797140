using System.Reflection;
using System.Text.RegularExpressions;

namespace ThermoBench.Tests.Manual;

/// <summary>An assessor follows the manual from a clause to its test, so neither a name nor a link may lead nowhere.</summary>
public partial class ReferenceTests
{
    [Fact]
    public void Every_test_that_the_manual_names_exists()
    {
        HashSet<string> tests = [.. Assembly.GetExecutingAssembly().GetTypes().SelectMany(type => type.GetMethods()).Select(method => method.Name)];
        string[] named = [.. ManualPages.All.SelectMany(page => TestName().Matches(File.ReadAllText(page))).Select(match => match.Groups[1].Value)];
        Assert.True(named.Length > 50);
        Assert.All(named, name => Assert.Contains(name, tests));
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var links = ManualPages.All.SelectMany(page => Link().Matches(File.ReadAllText(page)).Select(match => (page, file: match.Groups[1].Value, anchor: match.Groups[2].Value))).ToList();
        Assert.NotEmpty(links);
        Assert.All(links, link =>
        {
            string target = link.file.Length == 0 ? link.page : Path.Combine(Path.GetDirectoryName(link.page), link.file);
            Assert.True(Path.Exists(target), target);
            if (link.anchor.Length > 0)
                Assert.Contains(link.anchor, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        });
    }

    internal static string Anchor(string heading) => string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_'));

    [GeneratedRegex(@"`([A-Z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)*_[a-z][A-Za-z0-9]*(?:_[A-Za-z0-9]+)+)`")]
    private static partial Regex TestName();

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();
}

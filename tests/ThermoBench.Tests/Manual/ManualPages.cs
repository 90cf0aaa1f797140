using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Manual;

internal static class ManualPages
{
    public static readonly string[] All =
    [
        Repository.Path("README.md"),
        .. new[] { "docs", "hardware" }.SelectMany(folder => Directory.GetFiles(Repository.Path(folder), "*.md", SearchOption.AllDirectories)),
    ];

    /// <summary>Checks a page that is made from the source. With THERMOBENCH_UPDATE=1, it writes the page first.</summary>
    public static void MustHold(string page, string text)
    {
        if (Environment.GetEnvironmentVariable("THERMOBENCH_UPDATE") == "1")
            File.WriteAllText(Repository.Path(page), text);
        Assert.True(text == File.ReadAllText(Repository.Path(page)), $"{page} is out of date. Run this test with THERMOBENCH_UPDATE=1.");
    }
}

using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Boards;

/// <summary>Files in the repository that follow from others. With THERMOBENCH_UPDATE=1 their tests rewrite them.</summary>
internal static class Generated
{
    public static void AssertCurrent(string path, string expected)
    {
        string file = Repository.Path(path);
        if (Environment.GetEnvironmentVariable("THERMOBENCH_UPDATE") == "1")
            File.WriteAllText(file, expected);
        string actual = File.ReadAllText(file);
        string[] wanted = expected.Split('\n'), found = actual.Split('\n');
        Assert.True(actual == expected, string.Join('\n', [
            $"{path} is out of date. To rewrite it: THERMOBENCH_UPDATE=1 dotnet test tests/ThermoBench.Tests --filter ThermoBench.Tests.Boards",
            .. wanted.Except(found).Select(line => "add:    " + line),
            .. found.Except(wanted).Select(line => "remove: " + line)]));
    }
}

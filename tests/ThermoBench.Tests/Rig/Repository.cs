namespace ThermoBench.Tests.Rig;

internal static class Repository
{
    private static readonly string Root = FindRoot();

    public static string Path(string relativePath) => System.IO.Path.Combine(Root, relativePath);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(System.IO.Path.Combine(folder.FullName, "ThermoBench.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }
}

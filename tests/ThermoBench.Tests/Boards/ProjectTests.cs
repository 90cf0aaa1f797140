using System.Text.RegularExpressions;
using System.Xml.Linq;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Boards;

public class ProjectTests
{
    [Theory]
    [InlineData("firmware/Boards/Shared.projitems", "shared/**")]
    [InlineData("firmware/Boards/Core.projitems", "firmware/Core/**")]
    [InlineData("firmware/Boards/Board.projitems", "firmware/Adapters/**", "firmware/Boards/Common/**")]
    [InlineData("firmware/Boards/Esp32/ThermoBench.Esp32.nfproj", "firmware/Boards/Esp32/**")]
    [InlineData("firmware/Boards/Esp32S3/ThermoBench.Esp32S3.nfproj", "firmware/Boards/Esp32S3/**")]
    [InlineData("firmware/Boards/Espressif.projitems", "firmware/Boards/Espressif/**")]
    [InlineData("firmware/Boards/Stm32/ThermoBench.Stm32.nfproj", "firmware/Boards/Stm32/**")]
    [InlineData("tests/ThermoBench.DeviceTests/Plant.projitems", "tests/ThermoBench.DeviceTests/Plant/**")]
    [InlineData("tests/ThermoBench.DeviceTests/ThermoBench.DeviceTests.nfproj", "tests/ThermoBench.DeviceTests/")]
    [InlineData("benchmarks/DeviceHeap/ThermoBench.DeviceHeap.nfproj", "benchmarks/DeviceHeap/**")]
    public void The_source_lists_are_in_step_with_the_files(string project, params string[] folders)
    {
        string home = Path.GetDirectoryName(Repository.Path(project));
        string prefix = project.EndsWith(".projitems", StringComparison.Ordinal) ? "$(MSBuildThisFileDirectory)" : "";
        var lines = folders
            .SelectMany(folder => Directory.GetFiles(Repository.Path(folder.TrimEnd('*')), "*.cs", folder.EndsWith('*') ? SearchOption.AllDirectories : SearchOption.TopDirectoryOnly))
            .Select(file => Path.GetRelativePath(home, file).Replace('/', '\\'))
            .Where(file => !file.Split('\\').Any(part => part is "obj" or "bin"))
            .Order(StringComparer.Ordinal)
            .Select(file => $"    <Compile Include=\"{prefix}{file}\" />\n");
        Match list = Regex.Match(File.ReadAllText(Repository.Path(project)), "(?s)^(.*<ItemGroup Label=\"Sources\">\n).*?(  </ItemGroup>.*)$");

        Assert.True(list.Success);
        Generated.AssertCurrent(project, list.Groups[1].Value + string.Concat(lines) + list.Groups[2].Value);
    }

    [Fact]
    public void Each_project_of_the_solution_references_exactly_the_packages_that_it_restores()
    {
        var projects = Regex.Matches(File.ReadAllText(Repository.Path("nanoFirmware.sln")), "\"([^\"]+\\.nfproj)\"").Select(match => Repository.Path(match.Groups[1].Value.Replace('\\', '/'))).ToList();
        Assert.Equal(7, projects.Count);
        foreach (string project in projects)
        {
            string home = Path.GetDirectoryName(project);
            var imported = Named(project, "Import").Select(import => import.Attribute("Project").Value).Where(path => !path.StartsWith('$')).Select(path => Path.Combine(home, path.Replace('\\', '/')));
            var referenced = imported.Append(project).SelectMany(file => Named(file, "HintPath")).Select(hint => hint.Value.Replace("$(Packages)", "").Split('\\')[0]);
            var restored = Named(Path.Combine(home, "packages.config"), "package").Select(package => $"{package.Attribute("id").Value}.{package.Attribute("version").Value}");
            Assert.Equal(restored.Order(), referenced.Distinct().Order());
        }
    }

    private static IEnumerable<XElement> Named(string file, string name) => XDocument.Load(file).Descendants().Where(element => element.Name.LocalName == name);
}

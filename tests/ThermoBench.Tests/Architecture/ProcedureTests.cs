using System.Text.RegularExpressions;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Architecture;

/// <summary>The rest of the host knows a procedure only through IProcedure, so that its folder can be added or deleted alone.</summary>
public class ProcedureTests
{
    /// <summary>For a procedure, the folders and files that may name its types.</summary>
    private static readonly (string Procedure, string User)[] Exceptions =
    [
        // These two are calibrations by comparison, with the same medium, cycles and reference terms.
        ("Comparison", "Procedures/Switches/"),
        ("Comparison", "Procedures/Transmitters/"),

        // The everyday job is a comparison. A new laboratory starts from it, and the live page shows its ice point and tests.
        ("Comparison", "Lab/"),
        ("Comparison", "Web/"),

        // A comparison may be made in a characterised block, and the example laboratory owns one.
        ("Blocks", "Procedures/Comparison/"),
        ("Blocks", "Lab/ExampleLaboratory.cs"),

        // The command `radiance` is that procedure's calculator, and its source completes a step of the checklist.
        ("Radiation", "App/Commands/RadianceVerb.cs"),
        ("Radiation", "Web/Home/Checklist.razor"),
    ];

    [Fact]
    public void No_code_outside_a_procedures_folder_names_its_types()
    {
        Regex[] names = [.. Job.Procedures.Select(procedure => NameOfAnyType(procedure.GetType().Namespace))];
        (string Procedure, string File)[] uses =
        [
            .. from path in Directory.EnumerateFiles(Repository.Path("host"), "*", SearchOption.AllDirectories)
               where Path.GetExtension(path) is ".cs" or ".razor" or ".csproj"
               let file = Path.GetRelativePath(Repository.Path("host"), path).Replace('\\', '/')
               let text = File.ReadAllText(path)
               from found in names.Select(name => name.Match(text))
               where found.Success && !file.StartsWith($"Procedures/{found.Groups["folder"]}/", StringComparison.Ordinal)
               select (found.Groups["folder"].Value, file),
        ];
        static bool Allows((string Procedure, string User) exception, (string Procedure, string File) use) =>
            exception.Procedure == use.Procedure && use.File.StartsWith(exception.User, StringComparison.Ordinal);

        Assert.All(uses, use => Assert.True(
            Exceptions.Any(exception => Allows(exception, use)), $"{use.File} names a type of {use.Procedure}. Go through IProcedure."));
        Assert.All(Exceptions, exception => Assert.True(uses.Any(use => Allows(exception, use)), $"{exception} is no longer needed."));
    }

    [Theory]
    [InlineData("using ThermoBench.Procedures.Blocks;", true)]
    [InlineData("Procedures.Blocks.BlockKeys.Job", true)]
    [InlineData("var keys = Blocks.BlockKeys.Job;", true)]
    [InlineData("document.Blocks.Count", false)]
    public void A_name_is_found_however_it_is_written(string code, bool isFound) =>
        Assert.Equal(isFound, NameOfAnyType("ThermoBench.Procedures.Blocks").IsMatch(code));

    // The source is read, because a constant leaves no trace of its type in the compiled code.
    private static Regex NameOfAnyType(string space)
    {
        string folder = space.Split('.')[^1];
        IEnumerable<string> types = typeof(Job).Assembly.GetTypes().Where(type => type.Namespace == space && !type.IsNested)
            .Select(type => Regex.Escape(type.Name));
        return new Regex($@"Procedures\.(?<folder>{folder})\b|(?<folder>{folder})\.({string.Join('|', types)})\b");
    }
}

using System.Text.RegularExpressions;
using Mono.Cecil;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Architecture;

/// <summary>The compiler keeps the projects one-way. These tests do the same for the folders within each.</summary>
public class FolderTests
{
    public static TheoryData<string> Projects => [.. Directory.GetDirectories(Repository.Path("host")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_of_a_host_project_depend_on_each_other_in_a_circle(string project)
    {
        string assembly = project == "App" ? "thermobench" : $"ThermoBench.{project}";
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, assembly + ".dll"));
        var uses = module.GetTypes()
            .SelectMany(type => Named(type).SelectMany(Parts).Where(used => used.Scope == module).Select(used => (From: Outermost(type), To: Outermost(used))))
            .Where(use => use.From.Namespace != use.To.Namespace && use.From.Namespace.StartsWith("ThermoBench") && use.To.Namespace.StartsWith("ThermoBench"))
            .Select(use => new Use(use.From.Namespace, use.To.Namespace, $"{use.From.Name} uses {use.To.Name}"));
        Assert.Equal("", string.Join('\n', InCircles([.. uses.DistinctBy(use => (use.From, use.To))])));
    }

    [Fact]
    public void A_circle_through_three_folders_is_found() =>
        Assert.Equal(["ab", "bc", "ca"], InCircles([new("a", "b", "ab"), new("b", "c", "bc"), new("c", "a", "ca"), new("c", "d", "cd")]).Select(use => use.Example));

    // The test above knows a folder by its namespace.
    [Fact]
    public void Each_file_of_the_host_is_in_the_namespace_of_its_folder() => Assert.All(Directory.GetFiles(Repository.Path("host"), "*.cs", SearchOption.AllDirectories), file =>
    {
        string folder = Path.GetRelativePath(Repository.Path("host"), Path.GetDirectoryName(file)).Replace(Path.DirectorySeparatorChar, '.');
        if (Regex.Match(File.ReadAllText(file), @"(?m)^namespace ([\w.]+)") is { Success: true } declared)
            Assert.Equal($"ThermoBench.{folder}", declared.Groups[1].Value);
    });

    private static IEnumerable<Use> InCircles(Use[] uses)
    {
        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && uses.Any(use => use.From == from && Reaches(use.To, to, seen)));
        return uses.Where(use => Reaches(use.To, use.From, []));
    }

    private static IEnumerable<TypeReference> Named(TypeDefinition type) =>
    [
        .. type.BaseType is null ? [] : new[] { type.BaseType },
        .. type.Interfaces.Select(face => face.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(method => method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType)),
        .. type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).SelectMany(instruction => instruction.Operand switch
        {
            TypeReference operand => [operand],
            GenericInstanceMethod method => [method.DeclaringType, .. method.GenericArguments],
            MemberReference member => new[] { member.DeclaringType },
            _ => [],
        }),
    ];

    private static IEnumerable<TypeReference> Parts(TypeReference type) => type switch
    {
        GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.SelectMany(Parts).Append(generic.ElementType),
        TypeSpecification { ElementType: { } element } => Parts(element),
        _ => [type],
    };

    private static TypeReference Outermost(TypeReference type) => type.DeclaringType is null ? type : Outermost(type.DeclaringType);

    private sealed record Use(string From, string To, string Example);
}

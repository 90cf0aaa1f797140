using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Mono.Cecil;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Device;

/// <summary>One of the two ways in which firmware source is compiled: against the device's mscorlib, or against the desktop's libraries.</summary>
internal sealed class FirmwareBuild(string folder, string assembly, params string[] libraries)
{
    private readonly MetadataReference[] _references = [.. libraries.Select(path => MetadataReference.CreateFromFile(path))];

    private static string DeviceFolder => Repository.Path($"artifacts/bin/ThermoBench.Device/{new DirectoryInfo(AppContext.BaseDirectory).Name}");

    public static FirmwareBuild Core { get; } = new(DeviceFolder, "ThermoBench.Device.dll", Path.Combine(DeviceFolder, "mscorlib.dll"));

    public static FirmwareBuild Adapters { get; } = new(
        AppContext.BaseDirectory,
        "ThermoBench.Adapters.dll",
        typeof(object).Assembly.Location,
        System.Reflection.Assembly.Load("System.Runtime").Location,
        typeof(System.Device.Spi.SpiDevice).Assembly.Location);

    public ModuleDefinition Read() => Read(File.ReadAllBytes(Path.Combine(folder, assembly)));

    /// <summary>Compiles the members of a class named Sample as this build would.</summary>
    public ModuleDefinition Compile(string members, OptimizationLevel optimisation)
    {
        string source = $"using System; using System.Collections; enum Step {{ Heat, Read }} class Sample {{ {members} }}";
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create(
            "ThermoBench.Sample",
            [CSharpSyntaxTree.ParseText(source, new CSharpParseOptions(LanguageVersion.CSharp9))],
            _references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: optimisation)).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return Read(image.ToArray());
    }

    private ModuleDefinition Read(byte[] image) =>
        ModuleDefinition.ReadModule(new MemoryStream(image), new ReaderParameters { AssemblyResolver = new FolderFirst(folder) });

    // Cecil's own resolver answers "mscorlib" with the desktop's.
    private sealed class FolderFirst(string folder) : DefaultAssemblyResolver
    {
        public override AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters)
        {
            string path = Path.Combine(folder, name.Name + ".dll");
            return File.Exists(path)
                ? AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this, InMemory = true })
                : base.Resolve(name, parameters);
        }
    }
}

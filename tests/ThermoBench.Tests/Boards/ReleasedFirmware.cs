using System.Collections.Concurrent;
using System.IO.Compression;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using ThermoBench.Firmware.Hardware;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Firmware.Network;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Boards;

/// <summary>A release's own firmware, compiled from Fixtures/Firmware, which holds its shared/ and firmware/Core as git archive gives them.</summary>
internal sealed class ReleasedFirmware
{
    private static readonly string Root = Repository.Path("tests/ThermoBench.Tests/Fixtures/Firmware");
    private static readonly ConcurrentDictionary<string, ReleasedFirmware> Compiled = [];

    private readonly Assembly _assembly;

    private ReleasedFirmware(string release)
    {
        using ZipArchive zip = ZipFile.OpenRead(Path.Combine(Root, release + ".zip"));
        var sources = zip.Entries.Where(entry => entry.Name.EndsWith(".cs")).Select(entry => CSharpSyntaxTree.ParseText(new StreamReader(entry.Open()).ReadToEnd())).ToList();
        var library = MetadataReference.CreateFromFile(typeof(object).Assembly.Location);
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create("Firmware-" + release, sources, [library], new(OutputKind.DynamicallyLinkedLibrary)).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error).Take(5)));
        _assembly = Assembly.Load(image.ToArray());
    }

    public static IEnumerable<string> Releases => Directory.GetFiles(Root).Select(Path.GetFileNameWithoutExtension);

    public static ReleasedFirmware Of(string release) => Compiled.GetOrAdd(release, _ => new ReleasedFirmware(release));

    /// <summary>Throws what the board would say of a configuration that it cannot use.</summary>
    public void Check(byte[] configuration, string board)
    {
        object pins = Named("Shared.Configuration.PinTable").GetMethod(board).Invoke(null, null);
        Call(Named("Firmware.Cable.ConfigurationFile").GetMethod("Check"), null, [configuration, pins]);
    }

    /// <summary>Powers it up on today's simulated board, and gives one turn of its main loop.</summary>
    public Action PowerUp(IBoard board, IMqttLink link)
    {
        Type bench = Named("Firmware.Bench");
        object[] parts = [Carry(board, Named("Firmware.Hardware.IBoard")), Carry(link, Named("Firmware.Network.IMqttLink")), null];
        return bench.GetMethod("Turn").CreateDelegate<Action>(Activator.CreateInstance(bench, parts));
    }

    private static object Call(MethodInfo method, object target, object[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    /// <summary>A value as the type of the same name in the other firmware.</summary>
    private static object Carry(object value, Type type)
    {
        if (value is null || type.IsInstanceOfType(value))
            return value;
        if (type.IsEnum)
            return Enum.Parse(type, value.ToString());
        if (type.Name == nameof(MqttMessage))
            return Activator.CreateInstance(type, [.. new[] { "Topic", "Payload", "Retained" }.Select(name => value.GetType().GetProperty(name).GetValue(value))]);
        if (!type.IsInterface)
            return null;
        var bridge = (Bridge)DispatchProxy.Create(type, typeof(Bridge));
        bridge.Target = value;
        if (value is not ReversingInput)
            return bridge;

        // A plan that reverses a polarity asks for this class. Today's input already works the relay.
        ConstructorInfo reversing = type.Assembly.GetType(typeof(ReversingInput).FullName).GetConstructors()[0];
        return reversing.Invoke([bridge, null, null]);
    }

    private Type Named(string name) => _assembly.GetType("ThermoBench." + name, throwOnError: true);

#pragma warning disable CA1852 // DispatchProxy derives from it.
    internal class Bridge : DispatchProxy
#pragma warning restore CA1852
    {
        private readonly Dictionary<MethodInfo, MethodInfo> _twins = [];

        public object Target { get; set; }

        protected override object Invoke(MethodInfo targetMethod, object[] args)
        {
            if (!_twins.TryGetValue(targetMethod, out MethodInfo twin))
                _twins[targetMethod] = twin = Target.GetType().GetInterface(targetMethod.DeclaringType.FullName).GetMethod(targetMethod.Name);
            foreach (ParameterInfo parameter in twin.GetParameters().Where(parameter => !parameter.IsOut))
                args[parameter.Position] = Carry(args[parameter.Position], parameter.ParameterType);
            return Carry(Call(twin, Target, args), targetMethod.ReturnType);
        }
    }
}

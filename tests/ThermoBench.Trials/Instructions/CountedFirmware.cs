using System.Reflection;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace ThermoBench.Trials.Instructions;

/// <summary>The device's build of the firmware and its workloads, rewritten to run on the desktop and to count the instructions that it had.</summary>
internal sealed class CountedFirmware
{
    private const string Namespace = "ThermoBench.DeviceSpeed.";

    private readonly List<string> _methods = [];
    private readonly Assembly _assembly;

    public CountedFirmware()
    {
        string folder = Path.Combine(AppContext.BaseDirectory, "DeviceSpeed");
        using var resolver = new DeviceResolver(Path.Combine(folder, "mscorlib.dll"));
        using var module = ModuleDefinition.ReadModule(Path.Combine(folder, "ThermoBench.DeviceSpeed.dll"), new ReaderParameters { AssemblyResolver = resolver });
        var costs = new CoreLibraryCosts(resolver.CoreLibrary.MainModule);
        TypeDefinition meter = module.GetType(Namespace + "Meter");
        MethodDefinition add = meter.Methods.Single(method => method.Name == "Add");
        foreach (MethodDefinition method in module.GetTypes().Where(type => type != meter).SelectMany(type => type.Methods).Where(method => method.HasBody))
            Instrument(method, add, costs);

        // The desktop has a library of the same name, which forwards to its own types.
        AssemblyNameReference mscorlib = module.AssemblyReferences.Single();
        (mscorlib.Version, mscorlib.PublicKeyToken) = (new Version(4, 0, 0, 0), []);
        using var image = new MemoryStream();
        module.Write(image);
        _assembly = Assembly.Load(image.ToArray());
    }

    public static Instruction[] Targets(Instruction branch) => branch.Operand switch
    {
        Instruction target => [target],
        Instruction[] targets => targets,
        _ => [],
    };

    /// <summary>Runs a method of the class Workloads. Its <c>out</c> parameters come back in the arguments.</summary>
    public long Run(string workload, object?[] arguments) => (long)_assembly.GetType(Namespace + "Workloads")!.GetMethod(workload)!
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    /// <summary>Each method's instructions since the last call, with those of mscorlib that it caused; the costliest first.</summary>
    public (string Method, long Instructions)[] TakeProfile()
    {
        long[] counts = (long[])_assembly.GetType(Namespace + "Meter")!.GetField("Profile")!.GetValue(null)!;
        (string, long)[] profile = [.. _methods.Zip(counts).OrderByDescending(row => row.Second)];
        Array.Clear(counts);
        return profile;
    }

    // Each stretch of code that is always run whole begins by adding its length to the meter.
    private void Instrument(MethodDefinition method, MethodDefinition add, CoreLibraryCosts costs)
    {
        Mono.Cecil.Cil.MethodBody body = method.Body;
        body.SimplifyMacros();
        Instruction[] code = [.. body.Instructions];
        HashSet<Instruction> starts =
        [
            .. code.SelectMany(Targets),
            .. code.Where(step => step.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Call or FlowControl.Meta)).Select(step => step.Next),
            .. body.ExceptionHandlers.Select(handler => handler.TryStart),
        ];
        ILProcessor editor = body.GetILProcessor();
        for (int at = code.Length - 1, length = 0; at >= 0; at--)
        {
            length += 1 + costs.Behind(code[at]);
            if (at > 0 && !starts.Contains(code[at]))
                continue;

            // Branches and handlers refer to this very object, so it stays first and its content moves down.
            Instruction first = code[at], moved = Instruction.Create(OpCodes.Nop);
            (moved.OpCode, moved.Operand, first.OpCode, first.Operand) = (first.OpCode, first.Operand, OpCodes.Ldc_I4, _methods.Count);
            editor.InsertAfter(first, moved);
            editor.InsertAfter(first, Instruction.Create(OpCodes.Call, add));
            editor.InsertAfter(first, Instruction.Create(OpCodes.Ldc_I4, length));
            length = 0;
        }

        _methods.Add($"{method.DeclaringType.Name}.{method.Name}");
    }

    private sealed class DeviceResolver(string path) : IAssemblyResolver
    {
        public AssemblyDefinition CoreLibrary { get; } = AssemblyDefinition.ReadAssembly(path);

        public AssemblyDefinition Resolve(AssemblyNameReference name) => CoreLibrary;

        public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => CoreLibrary;

        public void Dispose() => CoreLibrary.Dispose();
    }
}

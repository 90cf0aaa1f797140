using System.Reflection;
using System.Runtime.Loader;
using Iot.Device.Max31865;
using Mono.Cecil;
using Mono.Cecil.Cil;
using ThermoBench.Adapters;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Curves;

namespace ThermoBench.Simulator.Time;

/// <summary>
/// Runs the real MAX31865 binding on virtual time. The binding waits with <see cref="Thread.Sleep(int)"/>, so a copy of it
/// is loaded, once, in which that call alone is replaced, together with a second copy of the adapters that binds to it.
/// </summary>
internal static class BindingSleep
{
    private const string HookType = "VirtualSleep";
    private const string HookField = "Hook";

    private static readonly Lazy<Type> Adapter = new(LoadAdapter);

    /// <summary>The clock of the bench that is reading on this thread.</summary>
    [ThreadStatic]
    private static VirtualClock? _current;

    /// <summary>A <see cref="Max31865Input"/>, made with its constructor's arguments, whose binding waits on the clock.</summary>
    public static IInput Max31865Input(VirtualClock clock, params object[] arguments) => new OnClock(
        (IInput)Activator.CreateInstance(
            Adapter.Value, BindingFlags.Public | BindingFlags.Instance | BindingFlags.DoNotWrapExceptions, null, arguments, null)!,
        clock);

    private static Type LoadAdapter()
    {
        var context = new AssemblyLoadContext(nameof(BindingSleep));
        using MemoryStream image = RewriteBinding();
        Action<int> sleep = milliseconds => _current!.Sleep(milliseconds);
        context.LoadFromStream(image).GetType(HookType)!.GetField(HookField)!.SetValue(null, sleep);
        return context.LoadFromAssemblyPath(typeof(Max31865Input).Assembly.Location).GetType(typeof(Max31865Input).FullName!)!;
    }

    private static MemoryStream RewriteBinding()
    {
        string path = typeof(Max31865).Assembly.Location;
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(Path.GetDirectoryName(path));
        using var module = ModuleDefinition.ReadModule(path, new ReaderParameters { AssemblyResolver = resolver });

        // Writing the other bindings back would take seconds. Attributes and the compiler's own types stay.
        for (int i = module.Types.Count - 1; i >= 0; i--)
        {
            TypeDefinition type = module.Types[i];
            if (type.Namespace != typeof(Max31865).Namespace && type.Name != "<Module>"
                && !type.Name.EndsWith("Attribute", StringComparison.Ordinal))
            {
                module.Types.RemoveAt(i);
            }
        }

        module.Resources.Clear();
        Instruction[] sleeps =
        [
            .. module.GetType(typeof(Max31865).FullName).Methods.SelectMany(method => method.Body.Instructions)
                .Where(step => step.Operand is MethodReference { FullName: "System.Void System.Threading.Thread::Sleep(System.Int32)" }),
        ];
        if (sleeps.Length == 0)
            throw new InvalidOperationException("This version of the MAX31865 binding does not wait with Thread.Sleep.");
        MethodDefinition hook = AddHook(module);
        foreach (Instruction step in sleeps)
            step.Operand = hook;

        var image = new MemoryStream();
        module.Write(image);
        image.Position = 0;
        return image;
    }

    /// <summary>Adds <c>class VirtualSleep { static Action&lt;int&gt; Hook; static void Sleep(int ms) => Hook(ms); }</c>.</summary>
    private static MethodDefinition AddHook(ModuleDefinition module)
    {
        var field = new FieldDefinition(HookField, Mono.Cecil.FieldAttributes.Public | Mono.Cecil.FieldAttributes.Static,
            module.ImportReference(typeof(Action<int>)));
        var method = new MethodDefinition(
            "Sleep", Mono.Cecil.MethodAttributes.Public | Mono.Cecil.MethodAttributes.Static, module.TypeSystem.Void);
        method.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        ILProcessor body = method.Body.GetILProcessor();
        body.Emit(OpCodes.Ldsfld, field);
        body.Emit(OpCodes.Ldarg_0);
        body.Emit(OpCodes.Callvirt, module.ImportReference(typeof(Action<int>).GetMethod(nameof(Action<int>.Invoke))));
        body.Emit(OpCodes.Ret);
        module.Types.Add(new TypeDefinition(
            "", HookType, Mono.Cecil.TypeAttributes.Public, module.TypeSystem.Object)
        {
            Fields = { field },
            Methods = { method },
        });
        return method;
    }

    private sealed class OnClock(IInput input, VirtualClock clock) : IInput
    {
        public string FrontEnd => input.FrontEnd;

        public Signal Signal => input.Signal;

        public Fault Read(out long millionths)
        {
            _current = clock;
            Fault fault = input.Read(out millionths);
            _current = null;
            return fault;
        }
    }
}

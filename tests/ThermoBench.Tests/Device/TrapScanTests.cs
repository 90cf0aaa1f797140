using Microsoft.CodeAnalysis;

namespace ThermoBench.Tests.Device;

public class TrapScanTests
{
    private const string Table = "class Table { public static double Ohms = 100; public static double Read() => Ohms; } ";

    private const string Clean = """
        delegate void Handler(int code);
        event Handler Changed;
        interface IProbe { double Read(); }
        class Probe : IProbe { public virtual double Read() => 1; public override string ToString() => "probe"; }
        class Prt : Probe { public override double Read() => 2; public double Read(int channel) => channel; }
        class Limits { public const double Ohms = 400; public static double Twice(double x) => 2 * x; }
        static readonly double[][] Rows = { new[] { 1.0, 2.0, 3.0, Limits.Ohms } };
        static readonly double Top = Limits.Twice(Rows[0][3]);
        static readonly string None = string.Empty;
        static int Count(params object[] items) => items.Length;
        string Text(double x, int n, char c, string s, Step step) =>
            x.ToString("F6") + x.ToString("F" + n) + $"{n} {x:F3} {(int)step}" + $"{n}{n}{n}{x,8:F1}" + Count() + Count(x, step) + string.Concat(s + c, n);
        double Sum(ArrayList list, double x, long index, Step step, char c)
        {
            list.Add(x);
            list.Add(step);
            Changed += code => x += code;
            try { lock (list) foreach (double item in list) x += item / -1 + Rows[0][index] / 2; }
            catch (InvalidCastException e) when (e.Message != None) { throw; }
            finally { Changed?.Invoke(c == '\0' ? 0 : int.Parse("1") / -2); }
            return double.IsNaN(x) || step.HasFlag(Step.Read) ? 0 : step switch { Step.Heat => x, _ => Top };
        }
        """;

    private static readonly (Trap Trap, string Place, string Members)[] Offenders =
    [
        (Trap.Generics, "Sample/Box`1", "class Box<T> { }"),
        (Trap.Generics, "Sample.M", "void M<T>() { }"),
        (Trap.Generics, "Sample.M", "void Other<T>() { } void M() => Other<int>();"),
        (Trap.Generics, "Sample.M", "object M() => new Func<int>(GetHashCode);"),
        (Trap.Generics, "Sample.M", "void M(ref Func<int>[] reads) { }"),
        (Trap.Generics, "Sample.Read", "Func<double> Read;"),
        (Trap.MultiDimensionalArray, "Sample.M", "object M() => new double[2, 2];"),
        (Trap.MultiDimensionalArray, "Sample.Grid", "double[][,] Grid;"),
        (Trap.DefaultInterfaceMember, "Sample/IProbe.M", "interface IProbe { int M() => 1; }"),
        (Trap.HiddenVirtual, "Sample/C.M", "class A { public virtual void M() { } } class B : A { } class C : B { public new void M() { } }"),
        (Trap.HiddenVirtual, "Sample.ToString", "public new virtual string ToString() => null;"),
        (Trap.ForeignStaticInInitialiser, "Sample..cctor", Table + "static double X = Table.Ohms;"),
        (Trap.ForeignStaticInInitialiser, "Sample..cctor", Table + "static Sample X = new Sample(); double y = Table.Read();"),
        (Trap.ForeignStaticInInitialiser, "Sample..cctor", Table + "interface I { double M(); } class A : I { double I.M() => Table.Ohms; } static double X = ((I)new A()).M();"),
        (Trap.EnumAsText, "Sample.M", "string M(Step s) => s.ToString();"),
        (Trap.EnumAsText, "Sample.M", "string M(Enum s) => s.ToString();"),
        (Trap.EnumAsText, "Sample.M", "string M(Step s) => \"at \" + s;"),
        (Trap.EnumAsText, "Sample.M", "string M(Step s) => $\"at {s}\";"),
        (Trap.EnumAsText, "Sample.M", "string M(Step s, bool b) => string.Concat(b ? s : (object)1, b ? 2 : 3);"),
        (Trap.NonFiniteConstant, "Sample.M", "double M() => double.NaN;"),
        (Trap.NonFiniteConstant, "Sample.M", "float M() => float.NegativeInfinity;"),
        (Trap.NonFiniteConstant, "Sample.M", "double[] M() => new[] { 1, 2, 3, 1.0 / 0.0 };"),
        (Trap.CheckedArithmetic, "Sample.M", "int M(int a) => checked(a + 1);"),
        (Trap.CheckedArithmetic, "Sample.M", "int M(double a) => checked((int)a);"),
        (Trap.DivisionByZero, "Sample.M", "double M(double a) => a / 0;"),
        (Trap.DivisionByZero, "Sample.M", "int M(int a, int b) => a % (b > 0 ? 0 : b);"),
        (Trap.DivisionByMinusOne, "Sample.M", "int M(int a) => a / -1;"),
        (Trap.DivisionByMinusOne, "Sample.M", "long M(long a) => a / -1;"),
        (Trap.DoubleAsText, "Sample.M", "string M(double x) => x.ToString();"),
        (Trap.DoubleAsText, "Sample.M", "string M(double x) => x.ToString(\"0.000\");"),
        (Trap.DoubleAsText, "Sample.M", "string M(double x, bool b) => x.ToString(b ? \"G\" : \"F3\");"),
        (Trap.DoubleAsText, "Sample.M", "string M(float x) => x + \" K\";"),
        (Trap.DoubleAsText, "Sample.M", "string M(double x) => $\"{x:F3} {x:F3} {x:F3} {x}\";"),
        (Trap.DoubleAsText, "Sample.M", "string M(double x) => string.Format(\"{0:E3}\", x);"),
        (Trap.DoubleParse, "Sample.M", "double M(string s) => double.Parse(s);"),
        (Trap.DoubleParse, "Sample.M", "bool M(string s) => double.TryParse(s, out _);"),
        (Trap.DoubleParse, "Sample.M", "double M(string s) => Convert.ToDouble(s);"),
        (Trap.NulInString, "Sample.M", "string M() => \"a\\0b\";"),
    ];

    // The device's mscorlib does not have these, so only the adapters can reach them.
    private static readonly (Trap Trap, string Place, string Members)[] AdapterOffenders =
    [
        (Trap.SystemMath, "Sample.M", "double M(double x) => Math.Abs(x);"),
        (Trap.Generics, "Sample.M", "object M() => new System.Collections.Generic.List<int>();"),
        (Trap.Generics, "Sample.M", "void M(System.Device.Spi.SpiDevice bus) => bus.Read(stackalloc byte[2]);"),
        (Trap.Generics, "Sample.M", "int? M() => null;"),
    ];

    public static TheoryData<Trap, string, string> InEitherBuild => [.. Offenders];

    public static TheoryData<Trap, string, string> InTheAdapters => [.. Offenders, .. AdapterOffenders];

    [Theory]
    [MemberData(nameof(InEitherBuild))]
    public void A_trap_is_found_in_the_core(Trap trap, string place, string members) => AssertFound(FirmwareBuild.Core, trap, place, members);

    [Theory]
    [MemberData(nameof(InTheAdapters))]
    public void A_trap_is_found_in_the_adapters(Trap trap, string place, string members) => AssertFound(FirmwareBuild.Adapters, trap, place, members);

    [Fact]
    public void Every_trap_has_an_offending_sample() =>
        Assert.Empty(Enum.GetValues<Trap>().Except(Offenders.Concat(AdapterOffenders).Select(sample => sample.Trap)));

    [Fact]
    public void Code_that_only_resembles_a_trap_passes() => Assert.All(Scans(FirmwareBuild.Core, Clean), Assert.Empty);

    [Fact]
    public void What_the_desktop_compiler_adds_to_an_adapter_passes() => Assert.All(
        Scans(FirmwareBuild.Adapters, Clean + "void M(System.Device.Spi.SpiDevice bus, byte[] data) => bus.TransferFullDuplex(data, data);"),
        Assert.Empty);

    [Fact]
    public void A_finding_names_the_method_and_what_the_device_does() => Assert.StartsWith(
        "Sample.Show turns the enum Step into text. On the device this gives the number",
        Assert.Single(Scans(FirmwareBuild.Core, "string Show(Step s) => s.ToString();").First()).ToString());

    private static void AssertFound(FirmwareBuild build, Trap trap, string place, string members) => Assert.All(Scans(build, members), findings =>
    {
        Assert.Contains(findings, finding => finding.Place == place);
        Assert.All(findings, finding => Assert.Equal(trap, finding.Trap));
        Assert.All(findings, finding => Assert.Contains("On the device", finding.ToString()));
    });

    private static IEnumerable<Finding[]> Scans(FirmwareBuild build, string members)
    {
        foreach (var optimisation in Enum.GetValues<OptimizationLevel>())
        {
            using var module = build.Compile(members, optimisation);
            yield return TrapScan.Of(module);
        }
    }
}

using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("ThermoBench.Core")]
[assembly: InternalsVisibleTo("ThermoBench.Esp32")]
[assembly: InternalsVisibleTo("ThermoBench.Esp32S3")]
[assembly: InternalsVisibleTo("ThermoBench.Stm32")]
[assembly: InternalsVisibleTo("ThermoBench.DeviceHeap")]
[assembly: InternalsVisibleTo("NFUnitTest")]

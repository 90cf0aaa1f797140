namespace ThermoBench.DeviceTests
{
    /// <summary>A dry block at five points with its whole characterisation, as version 0.1.0 compiled examples/demo/block.toml.</summary>
    internal static class BlockJob
    {
        public const string Plan = @"plan format=1 id=bd8517c1a76112d4 title=""DEMO-0001: DB-375 B-1001"" setup=block period=5 park=35 manual=0 resume=0 window=300 band=0.07 span=0.105 drift=0.035 timeout=10800
limit name=""the block"" min=-40 max=385
limit name=""the reference"" min=-80 max=450
limit name=""the monitor"" min=-273 max=450
channel name=reference input=prt1 unit=ohm frontend=max31865 watch=always curve=cvd parameters=100.0123,0.0039091,-5.8E-07,-4.2E-12
channel name=indication input=source unit=C watch=always resolution=0.01
channel name=monitor input=prt2 unit=ohm frontend=max31865 watch=always curve=cvd parameters=100,0.0039083,-5.775E-07,-4.183E-12
ask eta=30 text=""Put the reference in boring centre, at the bottom. Put the monitor in boring C, at the bottom."" place=reference:0:0,monitor:3:0 loaded=0
set to=40 agree=5.4
settle eta=325 channels=0,2,1 window=120 band=2 span=3 drift=1 timeout=10800
set to=50 agree=5.5
settle eta=950 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=rising
read eta=1805 channels=0 count=181 every=10 test=stability
read eta=125 channels=0,2 count=13 every=10 test=axial position=""0 mm""
ask eta=30 text=""Raise the reference to 20 mm above the bottom."" place=reference:0:20,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=axial position=""20 mm""
ask eta=30 text=""Raise the reference to 40 mm above the bottom."" place=reference:0:40,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=axial position=""40 mm""
ask eta=30 text=""Lower the reference to the bottom."" place=reference:0:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=axial position=""0 mm""
read eta=125 channels=0,2 count=13 every=10 test=borings position=centre
ask eta=30 text=""Put the reference in boring A, at the bottom."" place=reference:1:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=borings position=A
ask eta=30 text=""Put the reference in boring B, at the bottom."" place=reference:2:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=borings position=B
ask eta=30 text=""Put the reference in boring C, at the bottom. Put the monitor in boring centre, at the bottom."" place=reference:3:0,monitor:0:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=borings position=exchanged
ask eta=30 text=""Put the reference in boring centre, at the bottom. Put the monitor in boring C, at the bottom."" place=reference:0:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,1 count=13 every=10 test=loading position=unloaded
ask eta=30 text=""Fill every free boring with a rod or a thermometer."" place=reference:0:0,monitor:3:0 loaded=1
settle eta=360 channels=0,2,1
read eta=125 channels=0,1 count=13 every=10 test=loading position=loaded
ask eta=30 text=""Take the rods out."" place=reference:0:0,monitor:3:0 loaded=0
set to=125 agree=6.2
settle eta=1275 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=rising
set to=200 agree=7
settle eta=1275 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=rising
read eta=1805 channels=0 count=181 every=10 test=stability
set to=275 agree=7.8
settle eta=1275 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=rising
set to=350 agree=8.5
settle eta=1275 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=rising
read eta=1805 channels=0 count=181 every=10 test=stability
read eta=125 channels=0,2 count=13 every=10 test=axial position=""0 mm""
ask eta=30 text=""Raise the reference to 20 mm above the bottom."" place=reference:0:20,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=axial position=""20 mm""
ask eta=30 text=""Raise the reference to 40 mm above the bottom."" place=reference:0:40,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=axial position=""40 mm""
ask eta=30 text=""Lower the reference to the bottom."" place=reference:0:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=axial position=""0 mm""
read eta=125 channels=0,2 count=13 every=10 test=borings position=centre
ask eta=30 text=""Put the reference in boring A, at the bottom."" place=reference:1:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=borings position=A
ask eta=30 text=""Put the reference in boring B, at the bottom."" place=reference:2:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=borings position=B
ask eta=30 text=""Put the reference in boring C, at the bottom. Put the monitor in boring centre, at the bottom."" place=reference:3:0,monitor:0:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=borings position=exchanged
ask eta=30 text=""Put the reference in boring centre, at the bottom. Put the monitor in boring C, at the bottom."" place=reference:0:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,1 count=13 every=10 test=loading position=unloaded
ask eta=30 text=""Fill every free boring with a rod or a thermometer."" place=reference:0:0,monitor:3:0 loaded=1
settle eta=360 channels=0,2,1
read eta=125 channels=0,1 count=13 every=10 test=loading position=loaded
ask eta=30 text=""Take the rods out."" place=reference:0:0,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=conduction position=""0 mm""
ask eta=30 text=""Raise the reference to 20 mm above the bottom."" place=reference:0:20,monitor:3:0 loaded=0
settle eta=360 channels=0,2,1
read eta=125 channels=0,2 count=13 every=10 test=conduction position=""20 mm""
ask eta=30 text=""Lower the reference to the bottom."" place=reference:0:0,monitor:3:0 loaded=0
set to=360 agree=8.6
settle eta=290 channels=0,2,1 window=120 band=2 span=3 drift=1 timeout=10800
set to=350 agree=8.5
settle eta=1020 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=falling
set to=275 agree=7.8
settle eta=1800 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=falling
set to=200 agree=7
settle eta=1800 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=falling
set to=125 agree=6.2
settle eta=1800 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=falling
set to=50 agree=5.5
settle eta=1800 channels=0,2,1
read eta=605 channels=0,1 count=61 every=10 test=falling
end crc=73a6cd29
";
    }
}

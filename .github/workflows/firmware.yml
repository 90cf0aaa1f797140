name: Firmware

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    runs-on: windows-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - uses: nanoframework/nanobuild@v1
        with:
          gitHubAuth: ${{ github.token }}
      - uses: microsoft/setup-msbuild@v3
        with:
          msbuild-architecture: x64
      - uses: nuget/setup-nuget@v3
      - run: nuget restore nanoFirmware.sln
      - run: msbuild nanoFirmware.sln /p:Configuration=Release
      - name: Run the device tests on the virtual device
        working-directory: tests/ThermoBench.DeviceTests
        run: |
          dotnet tool update -g nanoclr
          $vstest = vswhere -latest -find '**\TestPlatform\vstest.console.exe' | Select-Object -First 1
          $adapter = Get-ChildItem ..\..\packages -Recurse -Filter nanoFramework.TestAdapter.dll | Select-Object -First 1
          & $vstest bin\Release\NFUnitTest.dll /Settings:nano.runsettings "/TestAdapterPath:$($adapter.DirectoryName)"
      - uses: actions/upload-artifact@v4
        with:
          name: ThermoBench.Esp32
          path: firmware/Boards/Esp32/bin/Release/ThermoBench.Esp32.bin
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: ThermoBench.Stm32
          path: firmware/Boards/Stm32/bin/Release/ThermoBench.Stm32.bin
          if-no-files-found: error

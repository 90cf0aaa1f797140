name: Firmware

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  build:
    # nanoFramework's extension is made for Visual Studio 2022, and windows-latest has a newer one.
    runs-on: windows-2022
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-dotnet@v6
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
          dotnet tool update -g nanoclr --allow-roll-forward
          $vstest = vswhere -latest -find '**\TestPlatform\vstest.console.exe' | Select-Object -First 1
          $adapter = Get-ChildItem ..\..\packages -Recurse -Filter nanoFramework.TestAdapter.dll | Select-Object -First 1
          & $vstest bin\Release\NFUnitTest.dll /Settings:nano.runsettings "/TestAdapterPath:$($adapter.DirectoryName)"
      - name: Gather the images
        shell: bash
        run: |
          mkdir images
          for board in Esp32 Esp32S3 Stm32; do cp "firmware/Boards/$board/bin/Release/ThermoBench.$board.bin" images; done
      - uses: actions/upload-artifact@v7
        with:
          name: firmware
          path: images

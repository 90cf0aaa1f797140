name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  firmware:
    uses: ./.github/workflows/firmware.yml

  build:
    needs: firmware
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-dotnet@v6
        with:
          global-json-file: global.json
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(dotnet msbuild host/App -getProperty:Version)"
      - name: Install the programs that some tests need
        run: sudo apt-get update && sudo apt-get install -y libxml2-utils mosquitto
      - run: dotnet test ThermoBench.slnx
      - name: Allow the mount namespace that hides the fonts
        run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: deploy/check-install release
      - run: deploy/build-pi release
      - uses: actions/download-artifact@v8
        with:
          name: firmware
          path: release
      - name: Name the runtime that suits each image
        run: python3 .github/choose-runtimes.py release > release/FLASHING.md
      - run: cd release && sha256sum -- * > SHA256SUMS
      - uses: actions/upload-artifact@v7
        with:
          name: release
          path: release

  publish:
    needs: build
    runs-on: ubuntu-24.04-arm
    timeout-minutes: 15
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          name: release
          path: release
      - name: Run the Raspberry Pi build on an arm64 machine
        run: tar -xzf release/thermobench-linux-arm64.tar.gz && thermobench/thermobench demo --exit
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" release/* --repo "$GITHUB_REPOSITORY" --draft --generate-notes --notes-file release/FLASHING.md

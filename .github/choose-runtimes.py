#!/usr/bin/env python3
"""Prints, as Markdown, the newest published nanoFramework runtime that suits each image in a folder, with its nanoff commands.

An image loads only if the runtime has the very native calls that its libraries declare. Both carry a checksum of
those declarations, which nanoff does not compare.
"""
import io
import json
import re
import sys
import urllib.parse
import urllib.request
import zipfile
from pathlib import Path

CATALOGUE = "https://api.cloudsmith.io/v1/packages/net-nanoframework/nanoframework-images/"

# The runtime's target, the board that it is for, the image, and where the runtime looks for the image.
TARGETS = [
    ("ESP32_PSRAM_REV3", "ESP32, chip revision 3 or later", "ThermoBench.Esp32.bin", "0x1E0000"),
    ("ESP32_PSRAM_REV0", "ESP32, older chips", "ThermoBench.Esp32.bin", "0x1E0000"),
    ("ESP32_S3_QUAD", "ESP32-S3 with quad PSRAM (R2)", "ThermoBench.Esp32S3.bin", "0x1B0000"),
    ("ESP32_S3_OCTAL", "ESP32-S3 with octal PSRAM (R8)", "ThermoBench.Esp32S3.bin", "0x1B0000"),
    ("ST_STM32F769I_DISCOVERY", "STM32F769I-Discovery", "ThermoBench.Stm32.bin", "0x080C0000"),
]


def native_checksums(image):
    """An image is a row of assemblies. Each header has the checksum at byte 20, or zero if it has no native calls."""
    checksums = {image[header.start() + 20:header.start() + 24] for header in re.finditer(b"NFMRK1\0\0", image)}
    return checksums - {bytes(4)}


def newest_that_suits(image, packages):
    """The version, or None. A package is an entry of the catalogue."""
    needed = native_checksums(image)
    if not needed:
        sys.exit("An image holds no nanoFramework assembly.")
    for package in sorted(packages, key=lambda entry: [int(n) for n in re.findall(r"\d+", entry["version"])], reverse=True):
        with urllib.request.urlopen(package["cdn_url"], timeout=120) as download:
            runtime = zipfile.ZipFile(io.BytesIO(download.read())).read("nanoCLR.bin")
        if all(checksum in runtime for checksum in needed):
            return package["version"]
    return None


def published(target):
    query = urllib.parse.urlencode({"query": f"name:^{target}$", "sort": "-date", "page_size": 100})
    with urllib.request.urlopen(f"{CATALOGUE}?{query}", timeout=120) as reply:
        return json.load(reply)


def main(folder, packages_of=published):
    print("## Firmware\n\nFlash the runtime that is named here, and then the image. Put your own port in place of PORT.")
    for target, board, image, address in TARGETS:
        version = newest_that_suits((Path(folder) / image).read_bytes(), packages_of(target))
        if version is None:
            sys.exit(f"None of the newest 100 {target} runtimes suits {image}. Update the packages in firmware/Boards.")
        way, reset = ("--jtag", " --reset") if target.startswith("ST_") else ("--serialport PORT", "")
        print(f"\n**{board}:** runtime {version}\n\n```sh")
        print(f"nanoff --target {target} {way} --update --fwversion {version}")
        print(f"nanoff --target {target} {way} --deploy --image {image} --address {address}{reset}\n```")


if __name__ == "__main__":
    main(sys.argv[1])

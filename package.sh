#!/usr/bin/env bash
# Builds the .NET tool and the self-contained builds for Linux and Windows into a folder: by default, artifacts.
set -euo pipefail
out=$(realpath -m "${1:-$(dirname "$0")/artifacts}")
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

version=$(dotnet msbuild src/Station.Host -getProperty:Version)
dotnet pack src/Station.Host -c Release -o "$out"
for runtime in linux-x64 win-x64; do
  dotnet publish src/Station.Host -c Release -r "$runtime" --self-contained -o "$work/$runtime/station"
done

tar -czf "$out/station-$version-linux-x64.tar.gz" -C "$work/linux-x64" --owner=0 --group=0 station
(cd "$work/win-x64" && zip -qr - station) > "$out/station-$version-win-x64.zip"
ls -l "$out"

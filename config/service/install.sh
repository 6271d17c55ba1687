#!/bin/sh
# Installs or upgrades the unpacked Linux build that this script is in, as a systemd service. Run it as root.
# Configuration and data are kept. With DESTDIR it only lays the files out under that folder.
set -eu
umask 022
build=$(cd "$(dirname "$0")/../.." && pwd)
root=${DESTDIR:-}

# A build that cannot run here, or cannot read the configuration, must not replace one that can.
[ -e "$root/etc/station/station.yaml" ] || "$build/station" init "$root/etc/station"
"$build/station" check --config "$root/etc/station" > /dev/null

mkdir -p "$root/opt"
rm -rf "$root/opt/station.new"
cp -R "$build" "$root/opt/station.new"
chmod -R a+rX,go-w "$root/opt/station.new"

if [ -z "$root" ]; then
  id station > /dev/null 2>&1 || useradd --system --home-dir /var/lib/station --shell /usr/sbin/nologin station
  [ ! -e /etc/systemd/system/station.service ] || systemctl stop station
fi

rm -rf "$root/opt/station.old"
[ ! -e "$root/opt/station" ] || mv "$root/opt/station" "$root/opt/station.old"
mv "$root/opt/station.new" "$root/opt/station"
cp -R "$root/opt/station/config/schemas" "$root/etc/station"
install -D -m 644 "$root/opt/station/config/service/station.service" "$root/etc/systemd/system/station.service"
install -D -m 755 "$root/opt/station/config/service/station" "$root/usr/local/bin/station"
[ -e "$root/etc/station/environment" ] || install -m 600 /dev/null "$root/etc/station/environment"

if [ -z "$root" ]; then
  systemctl daemon-reload
  systemctl enable --now station
  echo "The station is running. Its configuration is in /etc/station, and its data in /var/lib/station."
fi

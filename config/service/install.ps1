# Installs or upgrades the unpacked Windows build that this script is in, as a service. Configuration and data are kept.
#Requires -RunAsAdministrator
$ErrorActionPreference = 'Stop'

$name = 'StationTest'
$build = (Resolve-Path "$PSScriptRoot\..\..").Path
$program = "$env:ProgramFiles\$name"
$shared = "$env:ProgramData\$name"
$settings = @{ STATION_CONFIG = "$shared\config"; STATION_DATA_ROOT = "$shared\data" }

function Invoke-Checked {
    $command, [object[]] $rest = $args
    & $command @rest | Out-Null
    if ($LASTEXITCODE -ne 0) { throw "$command $rest ended with status $LASTEXITCODE" }
}

if ($build -eq $program) { throw "Run this script from the unpacked build, not from $program" }

# A build that cannot read the configuration must not replace one that can.
if (-not (Test-Path "$shared\config\station.yaml")) { Invoke-Checked "$build\station.exe" init "$shared\config" }
Invoke-Checked "$build\station.exe" check --config "$shared\config"

"$program.new", "$program.old" | Where-Object { Test-Path $_ } | Remove-Item -Recurse
Copy-Item $build "$program.new" -Recurse
$service = Get-Service $name -ErrorAction SilentlyContinue
if ($service) { Stop-Service $name }

# The process holds its files a moment longer than the service runs.
Get-Process station -ErrorAction SilentlyContinue | Where-Object Path -Like "$program\*" | Wait-Process -Timeout 120
if (Test-Path $program) { Move-Item $program "$program.old" }
Move-Item "$program.new" $program
Copy-Item "$program\config\schemas" "$shared\config" -Recurse -Force
if (-not $service) { New-Service $name -BinaryPathName "`"$program\station.exe`" serve" -StartupType Automatic | Out-Null }

# It runs under an account of its own, and only that and the administrators may touch its files.
Invoke-Checked sc.exe config $name obj= "NT SERVICE\$name"
Invoke-Checked sc.exe failure $name reset= 86400 actions= restart/5000/restart/5000/restart/60000
New-Item "$shared\data" -ItemType Directory -Force | Out-Null
Invoke-Checked icacls.exe $shared /inheritance:r /grant:r '*S-1-5-18:(OI)(CI)F' '*S-1-5-32-544:(OI)(CI)F' "NT SERVICE\${name}:(OI)(CI)M"
if (-not [Diagnostics.EventLog]::SourceExists($name)) { [Diagnostics.EventLog]::CreateEventSource($name, 'Application') }

# Commands find the folders by the machine's variables. A service would see those only after a restart of Windows.
$key = "HKLM:\SYSTEM\CurrentControlSet\Services\$name"
$others = @((Get-ItemProperty $key).Environment | Where-Object { $_ -and -not $settings.ContainsKey($_.Split('=')[0]) })
$own = @($settings.Keys | ForEach-Object { "$_=$($settings[$_])" })
Set-ItemProperty $key -Name Environment -Type MultiString -Value ($own + $others)
$settings.Keys | ForEach-Object { [Environment]::SetEnvironmentVariable($_, $settings[$_], 'Machine') }

Start-Service $name
"The station is starting. Its configuration and data are in $shared."

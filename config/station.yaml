# The name that this station's records carry.
name: line1-rf1

# The bench to use unless --bench names another: a file in benches/.
bench: sim-single

# When each shift begins. Verification falls due then. Without timeZone these are the computer's local times.
# timeZone: Asia/Shanghai
shifts: { early: "06:00", late: "14:00", night: "22:00" }

# The good units that a shift should make, for the page /wall: one number, or such as { early: 2000, night: 1500 }.
# shiftTarget: 2000

# The language of reports, and of pages until someone switches: en or zh. Without it, pages follow the browser.
# language: zh

# Names that browsers and programs use for this station, besides its computer's own name and its addresses.
# hosts: [rf1.plant.example]

# The MES: a file in route-checks/ to ask before each test, and files in destinations/ to send each record to.
# routeCheck: example-json
# destinations: [example-json, example-postgres]

# With stages, the station runs only those stages of each plan. It asks the earlier stations what a unit has passed.
# stages: [rf]
# earlierStations: [{ url: "http://line1-hv1:5080", key: "${HV1_KEY}" }]

# A serial may have this many passes and fails in each stage. Station errors do not count.
maxAttempts: 3

# A socket stops after this many failures or errors in a row.
stopSocketAfter: 5

# A serial is held after this many tests in a row in which the withstand tester did not reach it.
holdAfterContactErrors: 3

# Traces are nine tenths of the store. With traceDays they are deleted at that age, once their record is delivered.
# Records are never deleted. The pages warn when the disk has less room than warnUnderGigabytes.
# retention: { traceDays: 90, warnUnderGigabytes: 10 }

# A daily copy of the database. Without "folder" it goes into the data folder, which is no help when that disk dies.
# A folder that you name must exist, and stations may share it.
backup: { at: "03:00", keep: 14 }

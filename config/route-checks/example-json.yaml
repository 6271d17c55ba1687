# Asks the MES before each test. "headers", "template" and "answer" are as for an HTTP destination. The values are
# serial, station, plan, operator and workOrder, and without a template a POST sends those as JSON.
url: https://mes.example.com/api/route?sn={serial}&station={station}
method: GET
headers:
  Authorization: Bearer ${MES_TOKEN}
answer:
  field: result
  accepted: [OK]
  retry: [BUSY, LOGIN_EXPIRED] # These count as unreachable.
  message: errorReason # Shown to the operator when the MES says no.

# Fields of the answer, both optional. A product is a plan's id, or one of those listed here.
workOrder: data.workOrder
product: data.partNumber
plans: { "730-0012": gdj094-tv, "730-0031": gdj094-tv-dp }

unreachable: stop # Or admit, which lets the unit through and marks its record "unchecked".
timeout: 3 s

<?xml version="1.0" encoding="utf-8"?>
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <UploadResult xmlns="urn:example:shopfloor">
      <RequestId>{{ id }}</RequestId>
      <Serial>{{ serial }}</Serial>
      <Station>{{ station }}</Station>
      <Verdict>{% if outcome == 'pass' %}OK{% else %}NG{% endif %}</Verdict>
      <Reason>{{ reason }}</Reason>
      {%- for m in measurements %}
      <Item name="{{ m.name }}" value="{{ m.value }}" unit="{{ m.unit }}" low="{{ m.min }}" high="{{ m.max }}" />
      {%- endfor %}
    </UploadResult>
  </soap:Body>
</soap:Envelope>

# A SOAP 1.1 service. The template's name ends in .xml, so its values are escaped for XML.
http:
  url: https://mes.example.com/Shopfloor.asmx
  headers:
    SOAPAction: '"urn:example:shopfloor/UploadResult"'
  template: example-soap.xml
  answer:
    field: UploadResultResponse.Code # Element names, without prefixes. The path may go on into JSON inside an element.
    accepted: ["0"]
    message: UploadResultResponse.Text

outcomes: [pass, fail]
parallel: 1

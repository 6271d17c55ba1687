# A file for each record, for an MES that watches a folder. The folder must exist.
csv:
  folder: /mnt/mes/inbox
  encoding: gbk # Or utf-8, utf-8-bom, utf-16, gb18030, windows-1252.
  separator: "," # Or ";", "|", tab.
  decimal: "."

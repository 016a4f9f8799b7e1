- id: tdop-check
  name: tdop check
  description: Report everything that Python's compile() would reject
  entry: tdop check --force-exclude
  language: python
  types_or: [python, pyi, jupyter]
  require_serial: true

- id: tdop-fmt
  name: tdop fmt
  description: Format without joining or splitting lines
  entry: tdop fmt --force-exclude --write
  language: python
  types_or: [python, pyi, jupyter]
  require_serial: true

- id: tdop-rules
  name: tdop search --rules
  description: Report the matches of the rule files that `args` names with --rules
  entry: tdop search --force-exclude
  language: python
  types_or: [python, pyi, jupyter]
  require_serial: true

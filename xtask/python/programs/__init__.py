"""Small runnable programs that are hard to edit safely, and what they print.

Every expression is a number, so any can stand anywhere. The programs import the modules in
`program_library`, and hold the code that the rules in `conformance/programs/rules.rs` match.
"""

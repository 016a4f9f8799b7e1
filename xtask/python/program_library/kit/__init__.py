"""A package, so that programs can import a dotted name."""

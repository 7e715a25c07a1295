"""One module for each library whose objects are read.

Each has `convert(value, role)`, which returns the text of a value, or None for a type
that has no meaning here.
"""

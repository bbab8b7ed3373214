"""TSEXPR, the expression language within MML2Q1.

The `calculator` has `parser` make a tree of `nodes`, which evaluate themselves on a `machine`. An
expression can reach nothing but its variables and the values that the track lends it.
"""

"""The calculation: rounding rules, families, remainders, solving and results."""

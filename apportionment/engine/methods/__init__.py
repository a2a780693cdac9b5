"""The kinds of method other than a rounding rule applied to states."""

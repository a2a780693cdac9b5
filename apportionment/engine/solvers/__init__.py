"""How seats are found: for states, for families, by remainders, and seat by seat."""

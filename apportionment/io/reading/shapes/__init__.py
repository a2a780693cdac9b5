"""Tables that are not one row a place: long ones, and those whose names run across."""

"""Reading votes by district and party, and keeping the districts."""

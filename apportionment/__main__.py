"""`python -m apportionment` is the `apportionment` command."""

from apportionment.cli import main

if __name__ == "__main__":
    main(prog_name="apportionment")

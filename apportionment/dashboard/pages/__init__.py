"""One module a page. A page gathers settings, calls the package and lays out the result."""

"""Reading people's files: bytes to a grid of cells, the grid to a layout, the layout to a table."""

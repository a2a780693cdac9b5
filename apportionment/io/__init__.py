"""Bundled data sets, reading users' files, and writing results."""

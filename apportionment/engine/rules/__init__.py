"""Where the marks stand."""

from apportionment.engine.rules.rule import Rule

__all__ = ["Rule"]

"""Sentences and titled tables, made from the engine's and the analyses' numbers."""

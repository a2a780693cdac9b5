"""The slide rule that slides: what Python sends, and the script that draws it."""

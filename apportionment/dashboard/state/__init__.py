"""What the visitor has chosen, and what is kept between runs."""

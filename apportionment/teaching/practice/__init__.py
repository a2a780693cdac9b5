"""Problems to work by hand: new ones, their working, checks of an attempt, and worksheets."""

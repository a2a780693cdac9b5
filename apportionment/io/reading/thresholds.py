"""Every number on which the reader's guesses turn. The tests have a case on either side of each."""

# How much is looked at. These bound the time.

SAMPLE = 200  # rows, from which a column's kind is judged
SEARCHED = 40  # columns or large rows that a costly search takes in

# Shares, and sizes compared.

MOST = 0.6  # of a column's cells, or of a table's rows or people
NEARLY_ALL = 0.9
RECURRING = 1.5  # rows for each value, from which a column groups the rows
MUCH_LARGER = 10  # figures so far apart are not one count at two dates
FAR_LARGER = 100  # and so far apart, the smaller are seats or labels beside a count

# Text.

SENTENCE_WORDS = 7  # more make a sentence, and not a name
FEW = 4  # fewer rows than this show no pattern, such as numbering
HEADER_LINES = 7  # at most
OLDEST_AGE = 130  # a title that is a number is an age, a year or the column's own number
LARGEST_DISTRICT = 100  # in seats, where no title says that the figures are seats
LEAST_FIGURE = 100  # a smaller number within a typed name is a label, as in "Route 66 West"
CLOSE_SCORE = 0.6  # of the best code page's score, from which another is asked about
UNSURE_SCORE = 0.03  # a best score below this does not rule out the Western code page

# Sums.

SMALL = 300  # smaller figures are often equal, or add up, by chance
LARGE = 3000  # smaller ones are often near a sum by chance
ROUNDING = 3  # units by which rounded figures may miss their total
EXACT = 0.001  # the share by which a sum may miss, and still be the same
NEAR = 0.02  # and still be asked about
NAMED_NEAR = 0.2  # likewise, if the row's name or place suggests a total
RARE = 0.002  # a coincidence this unlikely is taken to mean something
MOST_LEVELS = 16  # a column with more values does not mark levels

# The weight of a column's title or form, against the share of rows that it tells apart.

NAME_HINT = 0.3

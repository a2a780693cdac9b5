"""The seats that U.S. law gives."""

from apportionment import apportion, load_dataset


def official(year):
    populations = load_dataset(f"us-{year}").populations
    return apportion(populations, "huntington-hill", house_size=435, min_seats=1)

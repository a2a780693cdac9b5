from dataclasses import replace

from apportionment import load_dataset
from apportionment.analysis import log_moments
from apportionment.teaching import paper

CENSUSES = {year: load_dataset(f"us-{year}").populations for year in range(1960, 2021, 10)}
CENSUS = CENSUSES[2020]


def test_every_printed_table_is_reproduced():
    tables = [paper.table_1(CENSUS), paper.table_2(), paper.table_3(CENSUSES), paper.table_4()]
    assert [table.matches.to_numpy().sum() for table in tables] == [63, 55, 28, 30]
    assert paper.figure_1().matches.all(axis=None)
    assert not replace(tables[2], printed=tables[2].printed.replace("1.024", "1.025")).matches.all(
        axis=None
    )
    assert log_moments(CENSUS).round(3).tolist() == [15.218, 1.024, -0.047, -0.514]

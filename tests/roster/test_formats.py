import csv as csv_module
import gc
import io
import struct
import tracemalloc
import zipfile

import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from recruit_core import RosterError, read_roster
from recruit_core.roster import limits
from recruit_core.roster.formats.xlsx import sheets
from tests.roster.files import EXAMPLES, HEADER, PEOPLE, ROWS, csv, people, xlsx

NAMES = st.text(st.sampled_from("abcZé ,;\"'|\t\n=ßø€"), min_size=1, max_size=9).filter(lambda n: n == n.strip())


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return file.getvalue()


def xls():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("People")
    for number, row in enumerate([HEADER, *ROWS]):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    sheet.row(2).hidden = True
    book.save(file)
    return file.getvalue()


def ods(extra=""):
    def cell(value):
        kind = (
            'office:value-type="string"'
            if isinstance(value, str)
            else f'office:value-type="float" office:value="{value}"'
        )
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    hidden = ' table:visibility="filter"'
    rows = "".join(
        f"<table:table-row{hidden * (k == 2)}>{''.join(map(cell, row))}</table:table-row>"
        for k, row in enumerate([HEADER, *ROWS])
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="People">{rows}{extra}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    mimetype = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": mimetype, "content.xml": content, "META-INF/manifest.xml": "<manifest/>"})


def xlsb():
    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind % 128 + 128, kind // 128])) + bytes([len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    cells = b""
    for number, row in enumerate([HEADER, *ROWS]):
        cells += record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, 0x10 * (number == 2), 0, 0))
        for column, value in enumerate(row):
            place = struct.pack("<II", column, 0)
            cells += (
                record(6, place + text(value))
                if isinstance(value, str)
                else record(5, place + struct.pack("<d", value))
            )
    link = '<Relationship Id="r1" Type="x/worksheet" Target="worksheets/sheet1.bin"/>'
    return zipped(
        {
            "xl/workbook.bin": record(156, struct.pack("<II", 0, 1) + text("r1") + text("People"))
            + record(144)
            + record(132),
            "xl/_rels/workbook.bin.rels": f"<Relationships>{link}</Relationships>",
            "xl/worksheets/sheet1.bin": record(129)
            + record(148, struct.pack("<4I", 0, 3, 0, 3))
            + record(145)
            + cells
            + record(146),
        }
    )


@pytest.mark.parametrize("write", [xls, ods, xlsb])
def test_other_workbooks_are_read_and_their_hidden_rows_reported(write):
    roster = read_roster(write())
    assert people(roster) == PEOPLE
    assert roster.notices == ("Row 3 was hidden or filtered out in the file, and included here.",)


@settings(max_examples=200)
@given(
    names=st.lists(NAMES, min_size=1, max_size=5),
    delimiter=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    mark=st.sampled_from(".,"),
    chance=st.sampled_from(["0.25", "25%", "25 %", "25", "low"]),
    announce=st.booleans(),
    title=st.booleans(),
    order=st.permutations(range(4)),
)
def test_any_dialect_reads_back_the_same(names, delimiter, encoding, ending, mark, chance, announce, title, order):
    expected = [(f"00{k}", name, k + 0.5, 0.25) for k, name in enumerate(names)]
    rows = [
        HEADER,
        *((key, name, str(x).replace(".", mark), chance.replace(".", mark)) for key, name, x, _ in expected),
    ]
    text = io.StringIO(newline="")
    text.write(f"sep={delimiter}{ending}" * announce + f"Search of 2027{ending}{ending}" * title)
    csv_module.writer(text, delimiter=delimiter, lineterminator=ending, quoting=csv_module.QUOTE_ALL).writerows(
        [row[k] for k in order] for row in rows
    )
    assert people(read_roster(text.getvalue().encode(encoding))) == expected


WHOLE_FILES = [
    xls(),
    ods(),
    xlsb(),
    *((EXAMPLES / n).read_bytes() for n in ("clean.xlsx", "web_table.xls", "unicode_text.txt")),
]


@settings(max_examples=400)
@given(st.sampled_from([b"", *WHOLE_FILES]), st.floats(0, 1), st.binary(max_size=40), st.booleans())
def test_arbitrary_or_truncated_bytes_give_a_roster_or_our_own_error(whole, share, noise, keep_the_rest):
    cut = int(share * len(whole))
    try:
        outcome = len(read_roster(whole[:cut] + noise + whole[cut + len(noise) :] * keep_the_rest))
    except RosterError as error:
        outcome = len(str(error))
    assert outcome > 0


def test_excel_2003_xml_and_spanning_html_cells():
    cells = "".join(f"<Row>{''.join(f'<Cell><Data>{c}</Data></Cell>' for c in row)}</Row>" for row in [HEADER, *ROWS])
    assert people(read_roster(f"<?xml version='1.0'?><Workbook><Table>{cells}</Table></Workbook>".encode())) == PEOPLE
    page = "<table><tr><th>Area<th>Name<th>Score<th>Yield<tr><td rowspan=2>AI<td>A&amp;B<td>4<td>.5<tr><td>C<td>3<td>.5"
    assert [(p.name, p.area) for p in read_roster(page.encode()).candidates] == [("A&B", "AI"), ("C", "AI")]


def test_an_id_keeps_the_zeros_that_its_format_shows():
    def pad(sheet):
        sheet["A2"].number_format = "000"

    assert read_roster(xlsx([HEADER, [7, "Ada", 4, 0.5], [1234, "Ben", 3, 0.5]], pad)).ids == ("007", "1234")


def test_the_zero_that_stands_in_for_a_formula_is_refused():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_row(1, 0, ["A1", "Ada", "=2+2", 0.5])
    with pytest.raises(RosterError, match=r"C2 .*formula"):
        read_roster(file.getvalue())


@pytest.mark.parametrize(
    ("corner", "fits"), [("Z99999", True), ("AA99999", True), ("AZ99999", False), ("Z199999", False)]
)
def test_the_area_of_a_sheet_is_known_before_it_is_laid_out(corner, fits):
    package = zipfile.ZipFile(io.BytesIO(xlsx([HEADER], lambda sheet: sheet.__setitem__(corner, "x"))))
    [(_, _, survey)] = sheets(lambda name: package.read(name) if name in package.namelist() else b"")
    assert survey().fits is fits


@pytest.mark.slow
def test_a_stray_cell_in_the_far_corner_takes_little_memory():
    data = xlsx([HEADER, *ROWS], lambda sheet: sheet.cell(1_048_576, 16_384, "x"))
    tracemalloc.start()
    roster = read_roster(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert people(roster) == PEOPLE
    assert "1048576" in roster.notices[0]
    assert peak < 30e6


@pytest.mark.slow(keep=5)
@pytest.mark.parametrize(
    ("write", "words"),
    [
        (lambda: b"", "empty"),
        (lambda: b"%PDF-1.7 and so on", "not a spreadsheet"),
        (lambda: zipped({"word/document.xml": "<a/>"}), "not a workbook"),
        (lambda: xlsx([HEADER, *ROWS])[:900], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: b"a" * (limits.MOST_BYTES + 1), "25 MB"),
        (lambda: zipped({"xl/workbook.xml": b" " * (limits.MOST_UNPACKED_BYTES + 1)}), "unpacked"),
        (lambda: csv("Name,Score,Yield", *(f"N{k},1,1" for k in range(50_001))), "50,000"),
        (lambda: csv("Name,Score,Yield", '"Ada,4,0.5', "Ben,3,0.5"), "Row 2 has a quotation mark"),
        (lambda: csv("Name,Score,Yield", "Ada,4,1,0,5"), "E2: the row has more cells"),
        (lambda: csv("Name,Score,Yield"), "no candidates"),
        (
            lambda: ods(
                '<table:table-row table:number-rows-repeated="900000"><table:table-cell office:value-type="float" '
                'office:value="1" table:number-columns-repeated="900"/></table:table-row>'
            ),
            "too large",
        ),
    ],
)
def test_a_file_that_cannot_be_read_says_why(write, words):
    with pytest.raises(RosterError, match=words):
        read_roster(write())


def test_blanks_that_cannot_be_seen_are_tidied_and_a_stray_byte_is_located():
    assert read_roster(csv("Name,Score,Yield", "\u200bAda\xa0Byron\x00,4,0.5")).names == ("Ada Byron",)
    data = b"\xef\xbb\xbfName,Score,Yield\nA\xffda,4,0.5"
    assert (read_roster(data).names, read_roster(data).questions[0].where) == (("Aÿda",), "line 2")
    with pytest.raises(RosterError, match="line 2"):
        read_roster(data, encoding="utf-8")


def test_a_missing_file_and_another_encoding(tmp_path):
    with pytest.raises(RosterError, match="cannot be opened"):
        read_roster(tmp_path / "absent.csv")
    assert read_roster("Name,Score,Yield\nЖеня,4,0.5".encode("cp1251"), encoding="cp1251").names == ("Женя",)


def test_the_garbage_collector_runs_again_after_a_reading_or_a_refusal():
    read_roster(b"Name,Score,Chance\nAda,4,0.5")
    assert gc.isenabled()
    with pytest.raises(RosterError):
        read_roster(b"Name,Score,Chance\nAda,4,0.5", header_row=9)
    assert gc.isenabled()

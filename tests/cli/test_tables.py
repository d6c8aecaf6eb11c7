"""Edge lists and CSV as people, Windows and spreadsheets save them."""

import pytest
from program import answer, columns, harness, record, refusal, write

# A triangle with a tail, whose weights decide the communities.
ARCS = [(1, 2, 4.5), (2, 3, 0.5), (3, 1, 0.5), (3, 40, 6.0)]
MODULARITY = 10.5 / 11.5 - (10 / 23) ** 2 - (13 / 23) ** 2
NAMES = {1: "Zoë", 2: "李雷", 3: "C#", 40: "50%"}


def rows(pattern, name=lambda v: v):
    return "".join(
        pattern.format(a=name(a), b=name(b), w=w, i=i, comma=str(w).replace(".", ","))
        for i, (a, b, w) in enumerate(ARCS)
    )


PLAIN = rows("{a} {b} {w}\n")
CSV = rows("{a},{b},{w}\n")
WAYS = {
    "crlf": PLAIN.replace("\n", "\r\n"),
    "cr": PLAIN.replace("\n", "\r"),
    "no last newline": PLAIN.strip(),
    "blank lines": "\n \n" + PLAIN.replace("\n", "\n\t\n"),
    "comments": "% a\n" + PLAIN.replace("\n", " # b\n  # c, d\n"),
    "aligned": rows("  {a:>4}\t\t{b:<6} {w}  \n"),
    "bom": "\ufeff" + PLAIN,
    "bom and header": "\ufeffsource,target,weight\n" + CSV,
    "utf-16": ("from\tto\tw\r\n" + rows("{a}\t{b}\t{w}\r\n")).encode("utf-16"),
    "utf-16 big, no mark": PLAIN.encode("utf-16-be"),
    "utf-32": PLAIN.encode("utf-32"),
    "commas": CSV,
    "commas and spaces": rows("{a}, {b} , {w}\n"),
    "semicolons": "sep=;\nvon;nach;Gewicht\n" + rows("{a};{b};{comma}\n"),
    "decimal commas with tabs": rows("{a}\t{b}\t{comma}\n"),
    "quoted": '"a","b","c"\n' + rows('"{a}","{b}","{w}"\n'),
    "title": "Survey of 2024, wave 2\n\nwho,whom,how much\n,,\n" + CSV + ",,\n,,\n",
    "title in a cell": "Friends,,\nsource,target,weight\n" + CSV,
    "title over blanks": "Friends of the club\nA B W\n" + PLAIN,
    "further columns": rows('{a},{b},{w},2024-01-0{i},"x, y"\n'),
    "cells of several lines": "from,to,weight,note\n" + rows('{a},{b},{w},"one\n7,8,9\n""two"""\n'),
    "pandas index": ",u,v,w\n" + rows("{i},{a},{b},{w}\n"),
    "pandas floats": rows("{a}.0,{b}.0,{w}\n"),
    "numpy": rows("{a:.18e} {b:.18e} {w:.18e}\n"),
    "r": '"from" "to" "weight"\n' + rows('"{i}" {a} {b} {w}\n'),
    "gephi": "Id,Target,Source,Type,Weight\n" + rows("{i},{b},{a},Directed,{w}\n"),
    "networkx": rows("{a} {b} {{'colour': 'red', 'weight': {w}}}\n"),
    "exponents": rows("{a} {b} {w:e}\n"),
    "sparse": rows("{a} {b} {w}\n", lambda v: v * 10**17),
    "21 digits": rows("{a} {b} {w}\n", lambda v: 10**20 + v),
    "names": rows("{a} {b} {w}\n", NAMES.get),
    "names with a header": "person,friend,calls\n" + rows("{a},{b},{w}\n", NAMES.get),
    "names with spaces": rows("Dr {a}\tDr {b}\t{w}\n", NAMES.get),
    "names in quotes": rows('"{a}, ""Jr""","{b}, ""Jr""",{w}\n', NAMES.get),
    "code page": rows("é{a};é{b};{w}\n").encode("cp1252"),
}


@pytest.mark.parametrize("way", WAYS)
def test_the_same_graph_however_it_is_saved(way):
    graph = write("g.csv", WAYS[way])
    counted = record("triangles", graph)
    assert (counted["vertices"], counted["edges"], counted["answer"]["triangles"]) == (4, 4, 1)
    assert answer("louvain", graph)["modularity"] == pytest.approx(MODULARITY)


def test_output_has_the_names_in_order_of_appearance():
    answer("triangles", write("g.csv", WAYS["names in quotes"]), "--output out.tsv")
    assert [line[0] for line in columns("out.tsv")] == [f'{name}, "Jr"' for name in NAMES.values()]


def test_ids_that_differ_only_beyond_64_bits_stay_apart():
    late = "1 2\n" * 40000 + f"{2**64 + 1} 2\n{2**65 + 1} 2\n01 2\n"
    assert record("triangles", write("g.txt", late))["vertices"] == 5
    assert "--ids text" in refusal("triangles -", input=late.encode())


def test_a_word_among_numbers_names_the_flag():
    graph = write("g.txt", "1 2\n2 3\n3 bob\nbob 2\n")
    message = refusal("triangles", graph)
    assert "g.txt:3: 'bob'" in message
    assert "--ids text" in message
    assert answer("triangles", graph, "--ids text") == {"triangles": 1}


def test_a_header_that_is_skipped_is_remarked_on():
    graph = write("g.txt", "a b\n1 2\n")
    assert "taking line 1 as a header" in harness("triangles", graph).stderr
    assert record("triangles", graph, "--header no --ids text")["edges"] == 2


def test_a_doubtful_header_over_names_is_asked_about():
    graph = write("g.csv", "person,friend\na,b\nb,c\nc,a\n")
    assert "g.csv:1: 'person' and 'friend'" in refusal("triangles", graph)
    assert record("triangles", graph, "--header yes")["vertices"] == 3
    assert record("triangles", graph, "--header no")["vertices"] == 5


def test_a_column_that_numbers_the_rows_is_asked_about():
    graph = write("g.csv", "id,a,b,w\n" + rows("{i},{a},{b},{w}\n"))
    assert "--columns 2,3" in refusal("triangles", graph)
    for choice in ["2,3,4", "a,b,w"]:
        assert answer("louvain", graph, "--columns", choice)["modularity"] == pytest.approx(
            MODULARITY
        )
    assert "no column 'x'" in refusal("triangles", graph, "--columns a,x")


def test_a_mark_that_may_group_thousands_is_asked_about():
    graph = write("g.tsv", "1\t2\t1,500\n3\t4\t3\n")
    assert "--decimal" in refusal("louvain", graph)
    assert answer("louvain", graph, "--decimal comma")["modularity"] == pytest.approx(4 / 9)
    assert answer("louvain", graph, "--decimal point")["modularity"] < 0.01


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("7\n1 2\n2 3\n", ":1: '7' stands alone"),
        ("1 x\n1 2\n2 3\n3 4\n", ":1: 'x'"),
        ("1,2,5\n3,,5\n2,3,5\n", ":2: '3' stands alone"),
        ("1\t2\t5\n3\t\t5\n2\t3\t5\n", ":2: '3' stands alone"),
        ("1,2\n#N/A,3\n2,3\n", ":2: '#N/A'"),
        ("1 2\n-2 3\n", ":2: '-2'"),
        ("1.23457E+20,1.23458E+20\n", ":1: '1.23457E+20'"),
        ("1 2\n1.5 3\n", ":2: '1.5'"),
        ('1,2,a\n2,3,"b\n3,4,c\n', ":2: '\"b' opens a quote"),
        ('1,2,"a\nb"\n2,3,c\n4\n', ":4: '4' stands alone"),
    ],
)
def test_a_broken_line_is_never_passed_over(text, message):
    assert "g.csv" + message in refusal("triangles", write("g.csv", text))


@pytest.mark.parametrize("label", ["Total", "TOTAL:", '"Grand Total"', "sum ", " Subtotal"])
@pytest.mark.parametrize("rows_below", [0, 50])
def test_a_row_of_sums_is_no_arc(label, rows_below):
    arcs = "".join(f"talk {i},{i},{i + 1}\n" for i in range(50))
    table = f"kind,from,to\n{arcs}{{}},1225,1275\n" + "Totally,1,2\n" * rows_below
    message = refusal("triangles", write("g.csv", table.format(label)))
    assert "g.csv:52: " in message
    assert "a row of sums" in message
    assert record("triangles", write("g.csv", table.format("")))["edges"] == 51

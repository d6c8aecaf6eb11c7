"""The rules that decide how a table is read."""

import re

import pytest
from cases import hints
from program import ROOT, answer, harness, record, refusal, write

NAMES = ["ash", "elm", "fir", "oak", "yew"]
ARCS = [(0, 1, 4), (1, 2, 2), (2, 0, 7), (2, 3, 3), (3, 4, 5), (4, 2, 1)]


def table(header, pattern, name=NAMES.__getitem__, encoding="utf-8"):
    rows = [
        pattern.format(a=name(a), b=name(b), w=w, i=i, line=i // 3, year=1990 + i, later=2000 + i)
        for i, (a, b, w) in enumerate(ARCS)
    ]
    return write("g.csv", "\n".join([header, *rows, ""]).encode(encoding))


def arcs_of(*words):
    lines = harness("convert", *words, "-").stdout.splitlines()
    return [tuple(line.split("\t")) for line in lines if not line.startswith("source\t")]


def expected(name=NAMES.__getitem__, weighted=True):
    return [(str(name(a)), str(name(b)), str(w))[: 2 + weighted] for a, b, w in ARCS]


LANGUAGES = [
    "Quelle,Ziel,Gewicht,Jahr",
    "Startknoten,Zielknoten,Gewichtung,Datum",
    "van,naar,gewicht,jaar",
    "från,till,vikt,månad",
    "Gare de départ,Gare d'arrivée,Poids,Année",
    "Gare de de\u0301part,Gare d'arrive\u0301e,Poids,Anne\u0301e",
    "ORIGEN,DESTINO,PESO,AÑO",
    "id_origem,id_destino,peso,ano",
    "stazione_partenza,stazione_arrivo,peso,anno",
    "źródło,cel,waga,rok",
    "Источник,Цель,Вес,Год",
    "откуда,куда,вес,дата",
    "源节点,目标节点,权重,年份",
    "起点,终点,权重,时间",
    "始点,終点,重み,日付",
    "出発駅,到着駅,重み,年度",
]


@pytest.mark.parametrize("name", [NAMES.__getitem__, int], ids=["names", "numbers"])
@pytest.mark.parametrize("headings", LANGUAGES)
def test_headings_in_any_language_and_order(headings, name):
    tail, head, weight, time = headings.split(",")
    graph = table(f"{time},{head},{weight},{tail}", "{year},{b},{w},{a}", name)
    assert arcs_of(graph) == expected(name)


def test_headings_in_a_code_page():
    graph = table("ligne;arrivée;départ;durée", "{line};{b};{a};{w}", encoding="cp1252")
    assert arcs_of(graph) == expected()


# The header, a row, and the rule for the ends.
TABLES = [
    ("tail,head,weight", "{a},{b},{w}", "headings"),
    ("head,relation,tail,weight", "{a},knows,{b},{w}", "headings"),
    ("weight,tail_id,head_id", "{w},{a},{b}", "headings"),
    ("start,end,Target,Source,weight", "{year},{later},{b},{a},{w}", "headings"),
    ("subject,from,to,weight", "hello,{a},{b},{w}", "headings"),
    ("from,to,gene1,gene2,weight", "{year},{later},{a},{b},{w}", "headings"),
    ("gene1,gene2,from,to,weight", "{a},{b},{year}-01,{later}-06,{w}", "headings"),
    ("source,target,TF,weight", "lab,{b},{a},{w}", "provenance"),
    ("source_ligand,target_receptor,weight", "{a},{b},{w}", "headings"),
    ("source,gene,target,weight", "lab,{a},{b},{w}", "provenance"),
    ("gene,target,weight,source", "{a},{b},{w},paper{i}", "provenance"),
    ("person,friend,start,end,weight", "{a},{b},{year},{later},{w}", "position"),
    ("Linie,hier,dort,Gewicht", "{line},{a},{b},{w}", "shared-values"),
]


@pytest.mark.parametrize(("header", "pattern", "rule"), TABLES, ids=[row[0] for row in TABLES])
def test_the_ends_are_found_as_a_pair(header, pattern, rule):
    graph = table(header, pattern)
    assert arcs_of(graph) == expected()
    assert record("inspect", graph)["rules"]["ends"] == rule


def test_vertices_that_look_like_years_stay_vertices():
    assert arcs_of(write("g.csv", "from,to,kind\n1990,1991,a\n1991,1999,b\n1992,1999,a\n")) == [
        ("1990", "1991"),
        ("1991", "1999"),
        ("1992", "1999"),
    ]


def test_position_is_warned_of_with_the_columns_taken_and_passed_over():
    graph = table("mistä,mihin,paino,vuosi", "{a},{b},{w},{year}", int)
    assert arcs_of(graph) == expected(int)
    assert re.search(
        "warning: .* mistä to column mihin, passing over paino, vuosi; --columns",
        harness("triangles", graph).stderr,
    )
    assert "warning" not in harness("triangles --columns 1,2", graph).stderr
    assert "warning" not in harness("triangles", table("from,to,x", "{a},{b},{w}")).stderr


def test_further_fields_are_said_to_be_dropped():
    graph = write("g.txt", "1 2 0.5 x\n2 3 1.5 y\n")
    assert "column 4 is not used" in harness("louvain", graph).stderr
    assert "not used" not in harness("louvain", write("g.txt", "1 2 0.5\n2 3 1.5\n")).stderr


@pytest.mark.parametrize(
    ("heading", "both", "one"),
    [
        ("directed", "FALSE", "TRUE"),
        ("is_directed", "0", "1"),
        ("undirected", "yes", "no"),
        ("bidirectional", "1", "0"),
        ("gerichtet", "FALSCH", "WAHR"),
        ("direction", "both", "forward"),
        ("Typ", "Ungerichtet", "Gerichtet"),
        ("Tipo", "No dirigido", "Dirigido"),
        ("Тип", "Неориентированное", "Ориентированное"),
        ("类型", "无向", "有向"),
    ],
)
def test_a_column_of_direction_holds(heading, both, one):
    def reached(first, second):
        graph = write("g.csv", f"source,target,{heading}\nb,a,{first}\nc,b,{second}\n")
        found = record("sssp --source a", graph)
        assert found["input"]["weight"] is None
        return found["answer"]["reached"]

    assert [reached(both, both), reached(both, one)] == [3, 2]
    assert heading == "direction" or reached(one, one) == 1


def test_id_spaces_keep_vertices_apart_only_where_ids_can_meet():
    header = ":START_ID(Person),:END_ID(Film),:TYPE\n"
    found = record("triangles", write("g.csv", header + "1,1,IN\n2,1,IN\n"))
    assert (found["vertices"], found["input"]["bipartite"]) == (3, True)
    assert (
        answer("bfs --source ann", write("g.csv", header + "ann,Up,IN\nbo,Up,IN\n"))["depth"] == 1
    )


@pytest.mark.parametrize("error", ["#REF!", '"#VALUE!"', "#N/A", "#BEZUG!", "#ССЫЛКА!"])
@pytest.mark.parametrize("rows", ["a{v},b{v}\n", "{v},1\n"])
def test_an_error_value_is_no_vertex(error, rows):
    text = "from,to\n" + "".join(rows.format(v=v) for v in range(300))
    for last in [f"{error},7\n", f"7,{error}\n"]:
        message = refusal("triangles", write("g.csv", text + last))
        assert ("g.csv:302:" in message, "spreadsheet" in message) == (True, True)
        assert hints(message) == []
        assert record("inspect g.csv --missing drop")["arcs"] == 300


@pytest.mark.parametrize("blank", ["", "NA"])
@pytest.mark.parametrize(
    "name", [NAMES.__getitem__, lambda v: str(v + 1)], ids=["names", "numbers"]
)
@pytest.mark.parametrize("header", ["pupil,choice1,choice2,choice3", "id,alter_1,alter_2,alter_3"])
def test_the_hint_for_nominations_keeps_every_edge(header, name, blank):
    chosen = [[1, 2, 3], [2], [0, 3], [4], [2, 0]]
    rows = [[name(v), *map(name, row), blank, blank][:4] for v, row in enumerate(chosen)]
    graph = write("g.csv", header + "\n" + "".join(",".join(row) + "\n" for row in rows))
    (hint,) = hints(refusal("triangles", graph))
    assert arcs_of(graph, hint) == [(name(v), name(u)) for v, row in enumerate(chosen) for u in row]


NO_EDGES = {
    "row of sums": "from,to,weight\na,b,1\nb,c,2\nTotal,,3\n",
    "nominations": "name,age,friend1,friend2\nash,9,elm,fir\nelm,8,ash,\nfir,9,elm,\n",
    "line segments": "lat1,lon1,lat2,lon2\n1.5,2.5,3.5,4.5\n3.5,4.5,0.5,0.5\n",
    "table of vertices": "codigo,nombre\n1,ash\n2,elm\n3,fir\n",
    "multiline adjacency list": "# made here\n0 0\n1 2\n0 {}\n2 {}\n2 0\n",
}


@pytest.mark.parametrize("kind", NO_EDGES)
def test_where_no_flag_reads_it_the_message_says_what_it_seems(kind):
    message = refusal("triangles", write("g.txt", NO_EDGES[kind]))
    assert (kind in message, hints(message)) == (True, [])


def test_lists_behind_arrows():
    assert len(arcs_of(write("g.txt", "0 -> 1 2 7\n1 -> 2\n2 -> 0 9\n"))) == 6
    assert arcs_of(write("g.txt", "0 -> 1 5\n1 -> 2 7\n")) == [("0", "1", "5"), ("1", "2", "7")]
    assert "list of vertices" in refusal("triangles", write("g.txt", "a -> b c\nb -> c\nc -> a\n"))


@pytest.mark.parametrize(
    "text",
    [
        "id,name,ash,elm,fir\n1,ash,0,1,1\n2,elm,0,0,1\n3,fir,0,0,0\n",
        "name,group,ash,elm,fir\nash,x,0,1,1\nelm,y,0,0,1\nfir,x,0,0,0\n",
        "name,age,ash,elm,fir\nash,30,0,1,1\nelm,41,0,0,1\nfir,9,0,0,0\n",
        ",,1,2,3\n,,ash,elm,fir\n1,ash,0,1,1\n2,elm,0,0,1\n3,fir,0,0,0\n",
    ],
)
def test_a_matrix_with_two_columns_of_labels(text):
    assert arcs_of(write("g.csv", text)) == [("ash", "elm"), ("ash", "fir"), ("elm", "fir")]


def test_inspect_names_the_rules_also_of_a_refusal():
    printed = harness("inspect", table("from,to,km", "{a},{b},{w}")).stdout
    assert "  header: names-the-ends\n  ends: headings\n  ids: names\n  weights: heading" in printed
    assert "ends: table-of-vertices" in refusal("inspect", write("g.csv", "id,label\n1,a\n2,b\n"))


def test_the_manual_has_the_table_of_rules():
    source = (ROOT / "common/read/detect/rules.c").read_text()
    manual = (ROOT / "docs/inputs.md").read_text()
    listed = re.findall(r"^\| `(\w+): ([\w-]+)` \|", manual, re.MULTILINE)
    rules = re.findall(r'^    \{"(\w+)", "([\w-]+)",', source, re.MULTILINE)
    assert len(rules) > 30
    assert [rule for rule in listed if rule[0] != "format"] == rules

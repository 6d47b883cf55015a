"""Problems that differ only in their names and figures are of one kind."""

import pickle

from cases import line, order, problems, site

from harvest_planner import NoFeasiblePlan
from harvest_planner.cli_printing import print_problems
from harvest_planner.core import text
from harvest_planner.core.problems import Problem, Severity, by_kind
from harvest_planner.core.text import tr


def counts(found):
    return [(kind.severity.value, kind.members[0].field, kind.count) for kind in by_kind(found)]


def test_a_kind_is_one_sentence_on_one_field_and_errors_come_first():
    overlapping = [site("Birch hill", 1000), site("Bog", 1010), site("Old mill", 3000), site("Ridge 7", 3020)]
    orders = [order("many", "dear"), order("few"), order(-1), order(-22.5), order(-333)]
    assert counts(problems(sites=overlapping, orders=orders)[::-1]) == [
        ("error", "price", 1),
        ("error", "volume", 3),  # negative
        ("error", "volume", 2),  # not a number
        ("warning", "", 2),
    ]


def test_unlike_sentences_on_no_field_stay_apart():
    roads = [line((0, 0), (1000, 0)), line((1001, 0), (2000, 0)), line((2000.5, 0), (5000, 0)), line((9, 9), (9, 9))]
    assert sorted(counts(problems(roads=roads))) == [("repair", "", 1), ("repair", "", 2)]


def test_a_name_may_hold_the_words_of_another_sentence():
    messages = [tr("Shed {name} is shut for good.", name=name) for name in ("A", "B is shut. C", "")]
    messages.append(tr("Shed {name}.", name="D"))
    assert [kind.count for kind in by_kind(Problem(Severity.ERROR, message) for message in messages)] == [3, 1]


def test_in_another_language(monkeypatch):
    monkeypatch.setattr(text, "_translate", {"{a} hides {b}.": "За {a} не видно {b}."}.get)
    found = [Problem(Severity.ERROR, tr("{a} hides {b}.", a=a, b=b)) for a, b in (("елью", "сосны"), ("A", "B"))]
    assert [kind.count for kind in by_kind(found)] == [2]


def test_sentences_from_an_older_plan_go_by_their_figures_and_quoted_names():
    messages = ["Kiln “A” dries 1\xa0200.5 m³ a day.", "Kiln “B b” dries 7 m³ a day.", "Kiln “A” is cold."]
    assert [kind.count for kind in by_kind(Problem(Severity.WARNING, message) for message in messages)] == [2, 1]


def test_the_command_line_cuts_each_kind_short_and_hides_no_other(capsys):
    orders = [*(order(-number) for number in range(1, 24)), order("many"), *(order(n) for n in range(1, 9))]
    print_problems(problems(orders=orders))
    *negative, more, other = capsys.readouterr().err.splitlines()
    assert len(negative) == 20 and "3 more" in more and "“many” is not a number" in other


def test_an_error_comes_back_whole_from_another_process():
    error = pickle.loads(pickle.dumps(NoFeasiblePlan.of("Too many.", "Release one.", "sites")))
    assert type(error) is NoFeasiblePlan and str(error) == "Error: sites: Too many. Release one."

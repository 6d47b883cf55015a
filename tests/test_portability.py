"""What another platform lacks, and no run of the tests would reach on every line."""

import ast

from test_layout import SOURCES

# pandas gives these to pyarrow's regular expressions: always, or with one of the options.
REGEX_METHODS = {"contains", "count", "extract", "extractall", "findall", "fullmatch", "match"}
REGEX_OPTIONS = {"regex", "case", "flags"}


def needs_a_regex(node):
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)):
        return False
    is_on_text = getattr(node.func.value, "attr", "") == "str"
    has_option = any(keyword.arg in REGEX_OPTIONS for keyword in node.keywords)
    return is_on_text and (node.func.attr in REGEX_METHODS or has_option)


def lines_with_a_regex(source):
    return [node.lineno for node in ast.walk(ast.parse(source)) if needs_a_regex(node)]


def test_no_column_is_searched_by_a_regular_expression():
    """The pyarrow of QGIS 4 for Windows has none. Use `map` with a method of str, or with `re`."""
    assert lines_with_a_regex("a.str.count(';')\na.count(';')\na.str.replace('b+', '', regex=True)") == [1, 3]
    assert [f"{file}:{line}" for file in SOURCES for line in lines_with_a_regex(file.read_bytes())] == []

"""Colours shared by the map, the crew chart and the report."""

# Cold months are blue, spring green, summer yellow to orange, autumn red to violet.
MONTH_COLOURS = (
    "#27408b",
    "#2f7ed8",
    "#35b5c9",
    "#1f9e72",
    "#62b83f",
    "#b5c926",
    "#f2c31b",
    "#f28e1c",
    "#e0542b",
    "#c2255c",
    "#9c44b5",
    "#5f4bc4",
)
LIGHT_MONTHS = (3, 5, 6, 7, 8)  # text on their colours is black, and on the others white
DONE = "#4d5359"  # what was cut before the plan's first day
BLOCK_COLOURS = (*MONTH_COLOURS, DONE)  # of a block's shares
LEFT_OUT = "#9aa0a6"
HAUL = "#8a5a2b"
NEW_ROAD = "#d7191c"
PILE = "#e8c99b"
TO_MEASURE = "#b0008e"

GOOD, CAUTION, BAD = "#1a9850", "#e69500", "#d73027"
PARTS = ("#3b7d57", "#d9a441", "#4a78a8", "#b5533c", "#8c6bb1", "#7fb8b0", "#9aa0a6")  # of a chart's bars
LOADED, EMPTY, HANDLING, WAITING = "#1b7837", "#8fb8de", "#f2c31b", "#d73027"  # a truck's time

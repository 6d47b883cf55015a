"""The card of what is selected: sites with their pins, a mill, a storage or hauls."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import Any

import pandas as pd
from qgis.PyQt.QtWidgets import QGridLayout, QWidget

from ...core.case.places import MILL, STORAGE
from ...core.plan.tables import Plan
from ...core.report.card import Card, card_html
from ...core.report.place_cards import haul_card, mill_card, storage_card
from ...core.report.site_card import several_sites_html, site_card
from ...core.text import date_span, tr
from .. import runs
from ..dialogs.block_dialog import ask_to_join
from ..dialogs.pin_dialog import ask_for_days_or_crew
from ..dialogs.questions import ask_before_a_plan
from ..map import joining
from ..map.selection import Selection
from ..state import Pin
from ..widgets import button, column, icon_button, label, page, row

_CARDS: dict[str, Callable[[Plan, Any], Card]] = {MILL: mill_card, STORAGE: storage_card, "haul": haul_card}


def _pin_text(pin: Pin | None) -> str:
    if pin is None:
        return ""
    text = tr("Must cut") if pin.cut else tr("Do not cut")
    if pin.start and pin.end:
        text = date_span(date.fromisoformat(pin.start), date.fromisoformat(pin.end))
    return f"{text}, {pin.crew_id}" if pin.crew_id else text


class SitePanel(QWidget):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.selection = selection
        self.session = selection.session
        self.text = page()
        self.pin_count = label()
        self.must_cut = button(tr("Must cut"), lambda: selection.pin(True))
        self.do_not_cut = button(tr("Do not cut"), lambda: selection.pin(False))
        self.fix_dates = button(
            tr("Fix dates or crew…"), lambda: ask_for_days_or_crew(selection, self._selected(), self)
        )
        self.unpin = button(tr("Unpin"), selection.unpin)
        self.join = button(
            tr("Join into a block…"),
            lambda: ask_to_join(selection, self),
            tr("The selected stands are cut as one site. Your layer stays as it is"),
        )
        self.split = button(
            tr("Split the block"), lambda: joining.split(selection), tr("Its stands are sites of their own again")
        )
        self._actions = self.must_cut, self.do_not_cut, self.fix_dates, self.unpin, self.join, self.split
        self.replan = button(
            tr("Re-optimize"),
            lambda: ask_before_a_plan(self.session, self, then=lambda: runs.optimize(self.session, quickly=True)),
            tr("Adapt this plan to your pins in a few seconds"),
        )
        self.clear = icon_button("/mActionDeleteSelected.svg", tr("Remove all pins"), lambda: selection.set_pins({}))
        pins = QGridLayout()
        for index, widget in enumerate(self._actions):
            pins.addWidget(widget, *divmod(index, 2))
        pick = icon_button("/mActionSelectRectangle.svg", tr("Select sites on the map"), selection.pick)
        zoom = icon_button("/mActionZoomToSelected.svg", tr("Zoom to the selected sites"), selection.zoom)
        column(self, self.text, pins, row(pick, zoom, None, self.pin_count, self.clear, self.replan), margin=4)
        selection.changed.connect(self.refresh)
        self.session.job_changed.connect(self.refresh)

    def _selected(self) -> pd.DataFrame:
        sites = self.session.plan["plan_sites"] if self.session.plan else pd.DataFrame({"site_id": []})
        return sites[sites["site_id"].isin(list(self.selection.sites))]

    def refresh(self) -> None:
        plan = self.session.plan
        sites = self._selected()
        pins = self.session.state.pins
        its_pins = self.selection.pins()
        if plan and self.selection.place:
            kind, key = self.selection.place
            self.text.setHtml(card_html(_CARDS[kind](plan, key)))
        elif plan is None or not len(sites):
            self.text.setPlainText(
                tr(
                    "Select a site on the map to see its dates, wood and profit, or why it is left out. "
                    "Or click a mill, a storage or a haul."
                )
            )
        elif len(sites) == 1:
            site = next(sites.itertuples())
            self.text.setHtml(card_html(site_card(plan, site, _pin_text(next(iter(its_pins.values()), None)))))
        else:
            self.text.setHtml(several_sites_html(plan, sites))
        for widget in (self.must_cut, self.do_not_cut, self.fix_dates):
            widget.setEnabled(bool(self.selection.sites))
        self.unpin.setEnabled(bool(its_pins))
        self.join.setEnabled(len(self.selection.sites) > 1)
        self.split.setEnabled(bool(joining.selected_blocks(self.selection)))
        for widget in self._actions:
            widget.setVisible(not self.selection.place)
        self.replan.setEnabled(plan is not None and self.session.job is None)
        self.pin_count.setText(tr("Pins: {count}", count=len(pins)) if pins else "")
        self.clear.setVisible(bool(pins))

"""The card of what is selected: sites with their pins, a mill, a storage or hauls."""

from __future__ import annotations

from datetime import date
from html import escape
from typing import Any

import pandas as pd
from qgis.PyQt.QtWidgets import QFormLayout, QGridLayout, QWidget

from ...core.plan.tables import Plan
from ...core.report import words
from ...core.report.markup import html_table, listing_html
from ...core.report.place_cards import haul_card, mill_card, storage_card
from ...core.report.site_card import load_rows, site_rows, site_title
from ...core.text import amount, date_span, later, tr
from .. import runs
from ..dialogs.date_box import DateBox
from ..map.selection import Selection
from ..state import Pin
from ..widgets import ask, button, column, icon_button, label, page, row

_MOST_SITES = 30
_CARDS = {"mill": mill_card, "storage": storage_card, "haul": haul_card}


def _span(rows: pd.DataFrame) -> tuple[date, date]:
    return rows["start"].min().date(), rows["end"].max().date()


def _pin_text(pin: Pin) -> str:
    if pin.start and pin.end:
        return date_span(date.fromisoformat(pin.start), date.fromisoformat(pin.end))
    return tr("Must cut") if pin.cut else tr("Do not cut")


def _one_site(plan: Plan, site: Any, pin: Pin | None) -> str:
    rows, lines = site_rows(plan, site), load_rows(plan, site)
    if pin:
        rows.append((tr("Pin"), _pin_text(pin)))
    text = f"<h3>{escape(site_title(plan, site))}</h3>" + (
        "" if site.selected else f"<p>{escape(site.reason or '')}</p>"
    )
    text += html_table([], rows, [1])
    header = [tr("Assortment"), tr("Destination"), tr("km"), tr("m³")]
    return text + (f"<h4>{tr('Where its wood goes')}</h4>{html_table(header, lines, [2, 3])}" if lines else "")


def _many_sites(plan: Plan, sites: pd.DataFrame) -> str:
    cut = sites[sites["selected"] == 1]
    lead = tr(
        later("{count} sites selected, of which {cut} are cut: {volume} m³ in the year, profit to come {money}.")
        if plan.is_replanned
        else later("{count} sites selected, of which {cut} are cut: {volume} m³, profit {money}."),
        count=len(sites),
        cut=len(cut),
        volume=amount(cut["volume"].sum()),
        money=words.money(plan, cut["profit"].sum()),
    )
    rows = [
        (site.site_id, date_span(site.start, site.end) if site.selected else site.reason or "")
        for site in sites.head(_MOST_SITES).itertuples()
    ]
    return f"<p><b>{escape(lead)}</b></p>{html_table([], rows)}"


def _place(plan: Plan, kind: str, key: Any) -> str:
    card = _CARDS[kind](plan, key)  # type: ignore[operator]
    text = f"<h3>{escape(card.title)}</h3>{html_table([], [own for own in card.rows if own[1]], [1])}"
    return text + "".join(
        f"<h4>{escape(own.title)}</h4>{listing_html(own, _MOST_SITES)}" for own in card.listings if own.rows
    )


class SitePanel(QWidget):
    def __init__(self, selection: Selection) -> None:
        super().__init__()
        self.selection, self.session, self.text, self.pin_count = selection, selection.session, page(), label()
        self.must_cut = button(tr("Must cut"), lambda: selection.pin(True))
        self.do_not_cut = button(tr("Do not cut"), lambda: selection.pin(False))
        self.fix_dates = button(tr("Fix dates…"), self._fix_dates)
        self.unpin = button(tr("Unpin"), selection.unpin)
        self.replan = button(
            tr("Re-optimize"),
            lambda: runs.optimize(self.session, quickly=True),
            tr("Adapt this plan to your pins in a few seconds"),
        )
        self.clear = icon_button("/mActionDeleteSelected.svg", tr("Remove all pins"), lambda: selection.set_pins({}))
        pins = QGridLayout()
        for index, widget in enumerate((self.must_cut, self.do_not_cut, self.fix_dates, self.unpin)):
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
        plan, sites, pins = self.session.plan, self._selected(), self.session.state.pins
        if plan and self.selection.place:
            self.text.setHtml(_place(plan, *self.selection.place))
        elif plan is None or not len(sites):
            self.text.setPlainText(
                tr(
                    "Select a site on the map to see its dates, wood and profit, or why it is left out. "
                    "Or click a mill, a storage or a haul."
                )
            )
        elif len(sites) == 1:
            site = next(sites.itertuples())
            self.text.setHtml(_one_site(plan, site, pins.get(site.site_id)))
        else:
            self.text.setHtml(_many_sites(plan, sites))
        for widget in (self.must_cut, self.do_not_cut, self.fix_dates):
            widget.setEnabled(bool(self.selection.sites))
        self.unpin.setEnabled(any(site in pins for site in self.selection.sites))
        for widget in (self.must_cut, self.do_not_cut, self.fix_dates, self.unpin):
            widget.setVisible(not self.selection.place)
        self.replan.setEnabled(plan is not None and self.session.job is None)
        self.pin_count.setText(tr("Pins: {count}", count=len(pins)) if pins else "")
        self.clear.setVisible(bool(pins))

    def _fix_dates(self) -> None:
        plan, sites = self.session.plan, self._selected()
        days = date.today(), date.today()
        if plan:
            cut = sites[sites["selected"] == 1]
            days = _span(cut if len(cut) else plan["plan_periods"].head(4))
        first, last, form = DateBox(days[0]), DateBox(days[1]), QFormLayout()
        form.addRow(tr("First day"), first)
        form.addRow(tr("Last day"), last)

        def keep_duration() -> None:
            if (day := first.day()) and not last.isModified():
                last.set_day(day + (days[1] - days[0]))

        def fix() -> None:
            self.selection.pin(True, *sorted(str(box.day()) for box in (first, last)))

        first.textChanged.connect(keep_duration)
        ask(self, tr("Fix dates"), label(tr("The selected sites will be cut on exactly these days.")), form, on_ok=fix)

"""The Plan tab: the scenario on the map, its summary, the selected site, and what limits profit."""

from __future__ import annotations

from html import escape

from qgis.PyQt.QtWidgets import QComboBox, QPushButton, QSizePolicy, QTabWidget, QToolButton, QWidget

from ...core.plan.tables import Plan
from ...core.report import replan_words, trip_words, words
from ...core.report.markup import html_table, listing_html
from ...core.report.overview import alerts_html
from ...core.text import amount, figure, tr
from .. import export
from ..compat import QAction
from ..dialogs import replan_dialog, scenario_dialogs, trip_dialogs, what_if_dialog
from ..map.clock import Clock
from ..map.selection import Selection
from ..widgets import button, column, icon_button, menu, page, row
from .chart_dock import ChartDock
from .site_panel import SitePanel
from .truck_dock import TruckDock

_MOST_ROWS = 25


def summary_html(plan: Plan, change: str) -> str:
    headline = f"<h2>{escape(words.money(plan, words.year_profit(plan)))}</h2>"
    text = alerts_html(plan) + headline + "<br>".join(map(escape, replan_words.split_sentences(plan)))
    text += f"<p><b>{escape(change)}</b></p>" if change else ""
    text += _paragraphs(replan_words.proof(plan), replan_words.caveats(plan))
    return text + _sections_html(words.sections(plan))


def _paragraphs(*texts: str) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts if text)


def actual_html(plan: Plan) -> str:
    return "".join(f"<h4>{escape(own.title)}</h4>{listing_html(own)}" for own in replan_words.against_actual(plan))


def trips_html(plan: Plan) -> str:
    return f"<p>{escape(trip_words.bound_sentence(plan))}</p>{_sections_html(trip_words.sections(plan))}" + _left_html(
        plan
    )


def _left_html(plan: Plan) -> str:
    text = f"<h4>{escape(tr('The largest piles left'))}</h4>" if len(plan["plan_left"]) else ""
    for reason, piles in plan["plan_left"].head(_MOST_ROWS).groupby("reason", sort=False):
        rows = [(pile.origin, pile.assortment, amount(pile.volume, 1)) for pile in piles.itertuples()]
        text += _paragraphs(reason) + html_table([tr("Origin"), tr("Assortment"), tr("m³")], rows, [2])
    return text


def _sections_html(sections: list[tuple[str, list[words.Row]]]) -> str:
    return "".join(f"<h4>{escape(title)}</h4>{html_table([], rows, [1])}" for title, rows in sections)


def limits_html(plan: Plan) -> str:
    rows, short = words.limit_worths(plan)[:_MOST_ROWS], words.short_orders(plan)
    text = (
        f"<h4>{tr('What limits profit')}</h4><p>{tr('What one more unit is worth, estimated for small changes.')}</p>"
    )
    text += html_table([], rows, [1]) if rows else f"<p>{tr('Nothing: more of any of them would not add profit.')}</p>"
    text += f"<h4>{tr('Short orders')}</h4>" * bool(len(short))
    for order in short.head(4 * _MOST_ROWS).itertuples():
        title = tr(
            "{order}, {mill}, {assortment}: {volume} m³ short.",
            order=order.order_id,
            mill=order.mill_id,
            assortment=order.assortment,
            volume=amount(order.short),
        )
        text += f"<p><b>{escape(title)}</b> {escape(order.reason)}</p>"
    return text + _short_months_html(plan)


def _short_months_html(plan: Plan) -> str:
    rows = [
        (month.order_id, f"{month.start:%m.%Y}", amount(month.short), figure(month.short_cost))
        for month in words.short_months(plan).head(_MOST_ROWS).itertuples()
    ]
    header = [tr("Order"), tr("Month"), tr("Short, m³"), tr("Fine")]
    return f"<h4>{tr('Steady months that are short')}</h4>{html_table(header, rows, [2, 3])}" if rows else ""


class PlanPanel(QWidget):
    def __init__(self, selection: Selection, charts: ChartDock, trucks: TruckDock, clock: Clock) -> None:
        super().__init__()
        self.session = session = selection.session
        self.scenarios, self.summary, self.site, self.limits = QComboBox(), page(), SitePanel(selection), page()
        self.scenarios.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.scenarios.activated.connect(lambda index: session.open_scenario(index))
        self.more = QToolButton()
        self.more.setText(tr("More"))
        self.more.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.more_menu = menu(
            self,
            [
                (tr("Compare with another plan…"), lambda: scenario_dialogs.compare_plans(session, self)),
                (tr("Re-plan from a date…"), lambda: replan_dialog.replan_from(session, self)),
                (tr("What if…"), lambda: what_if_dialog.ask_what_if(session, self)),
                (tr("Use this plan's settings and pins"), lambda: scenario_dialogs.restore(selection)),
                (tr("Rename…"), lambda: scenario_dialogs.rename(session, self)),
                (tr("Remove…"), lambda: scenario_dialogs.remove(session, self)),
                (tr("Score a manual plan…"), lambda: scenario_dialogs.score_manual(selection, self)),
            ],
        )
        self.more.setMenu(self.more_menu)
        self.tabs = QTabWidget()
        self.tabs.setDocumentMode(True)
        for widget, title in ((self.summary, tr("Summary")), (self.site, tr("Details")), (self.limits, tr("Limits"))):
            self.tabs.addTab(widget, title)
        self.actual, self.trips = page(), page()
        self.tabs.setTabVisible(self.tabs.addTab(self.actual, tr("Actual")), False)
        self.tabs.setTabVisible(self.tabs.addTab(self.trips, tr("Trips")), False)
        self.tabs.tabBarClicked.connect(lambda at: selection.pick() if self.tabs.widget(at) is self.site else None)
        self.export = QPushButton(tr("Export"))
        self.export_menu = menu(
            self,
            [
                (tr(title), lambda kind=kind: export.ask_and_export(session, kind, self))  # type: ignore[misc]
                for kind, title in export.KINDS.items()
            ],
        )
        self.work_orders = QAction(tr("Work orders for the crews"), self)
        self.work_orders.triggered.connect(lambda: export.print_work_orders(session))
        self.sheets = QAction(tr("Shift sheets and arrivals…"), self)
        self.sheets.triggered.connect(lambda: trip_dialogs.ask_for_sheets(session, self))
        self.export_menu.addActions([self.work_orders, self.sheets])
        self.export.setMenu(self.export_menu)
        self.report = button(
            tr("Report"), lambda: export.report(session), tr("Write the report as HTML and PDF, and open it")
        )
        self.charts = button(tr("Charts"), charts.open, tr("The crews' schedule, the months, and the orders"))
        self.trucks = button(tr("Trucks"), trucks.open_or_ask, tr("Give each truck its shifts, or show them"))
        self.play = icon_button(
            "/propertyicons/temporal.svg", tr("Play the year on the map, or show all of it again"), clock.toggle
        )
        self.play.setCheckable(True)
        self.play.clicked.connect(lambda: selection.select([]))  # its highlights would cover the moving map
        clock.switched.connect(self.play.setChecked)
        clock.switched.connect(lambda on: charts.open() if on else None)  # it tells the date
        top = row(self.scenarios, self.more)
        top.setStretch(0, 1)
        column(self, top, self.tabs, row(self.export, self.report, self.charts, self.trucks, self.play))
        session.plan_changed.connect(self.refresh)
        session.job_changed.connect(self._enable)
        session.scored.connect(lambda score: scenario_dialogs.show_score(session, score, self))
        selection.changed.connect(
            lambda: self.tabs.setCurrentWidget(self.site) if selection.sites or selection.place else None
        )

    def refresh(self) -> None:
        session, plan = self.session, self.session.plan
        self.scenarios.clear()
        self.scenarios.addItems([scenario.name for scenario in session.state.scenarios])
        self.scenarios.setCurrentIndex(session.state.current)
        self.summary.setHtml(
            summary_html(plan, session.change) if plan else escape(tr("There is no plan yet. Press Optimize."))
        )
        self.limits.setHtml(limits_html(plan) if plan else "")
        self.actual.setHtml(actual := actual_html(plan) if plan else "")
        self._show_tab(self.actual, bool(actual))
        has_trips = plan is not None and plan.has_trips
        self.trips.setHtml(trips_html(plan) if plan and has_trips else "")
        self._show_tab(self.trips, has_trips)
        self.sheets.setVisible(has_trips)
        self.work_orders.setVisible(plan is not None and len(plan["plan_crews"]) > 0)
        self._enable()

    def _show_tab(self, tab: QWidget, is_shown: bool) -> None:
        """In Qt 5.15 a call that changes nothing makes a hidden tab bar forget the change before it."""
        if self.tabs.isTabVisible(at := self.tabs.indexOf(tab)) != is_shown:
            self.tabs.setTabVisible(at, is_shown)

    def _enable(self) -> None:
        plan, idle = self.session.plan, self.session.job is None
        for widget in (self.export, self.report, self.trucks):
            widget.setEnabled(plan is not None and idle)
        for viewer in (self.play, self.charts):
            viewer.setEnabled(plan is not None)
        several, some = len(self.session.state.scenarios) > 1, self.session.scenario is not None
        for action, usable in zip(self.more_menu.actions(), (plan and several, plan, plan, plan, some, some, True)):
            action.setEnabled(bool(usable) and idle)

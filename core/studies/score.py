"""Scoring the company's own choice of sites: the rules it breaks, its best flows, and the optimised plan's gain."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..case.land import LARGEST_OPENING, LAW, Restriction
from ..case.model import Case, Limit, Site
from ..case.parsing.cells import fold
from ..case.parsing.rows import parse_rows
from ..case.raw import RawTable
from ..case.schema import TABLES
from ..case.tables.names import sites_by_name
from ..explain import law
from ..identity.former_sites import with_former_sites
from ..network.survey import Survey, adjoining_of, placed
from ..pipeline import Prepared, in_users_words, optimize, prepare
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in, within_memory
from ..progress import Monitor
from ..report.words import gap_sentence, year_profit
from ..solver.formulate.formulation import Formulation, formulate
from ..solver.formulate.starts import Bar
from ..solver.mandatory import Clash, Infeasible, Obstacle
from ..solver.rules import limits
from ..text import did_you_mean, iso, listing, tr
from ..warm_up import ensure_compiled

Choice = dict[int, tuple["int | None", "int | None"]]  # site -> its first and last day, if given
_SPARE = 0.01  # in a limit that is raised to hold the manual plan
_MANUAL_SHARE = 0.35  # of the time limit. Each plan gets its share, however long the broken rules took to find


@dataclass(frozen=True)
class Score:
    """Both plans are without named crews, so that they are judged alike."""

    broken: list[Problem]
    manual: Plan
    optimized: Plan

    @property
    def proof(self) -> str:
        return f"{tr('The optimised plan:')} {gap_sentence(self.optimized)}"


def score(case: Case, choice: RawTable, monitor: Monitor | None = None, previous: Plan | None = None) -> Score:
    """`choice` has `site_id`, and may have `start` and `end`. Each rule it breaks is listed, then waived for it.

    With `previous` and the setting `freeze`, both plans are for the rest of the year.
    """
    monitor = monitor or Monitor()
    day = case.settings.freeze if previous else None
    case = replace(case, settings=replace(case.settings, schedule=False, freeze=day, change_cost=0.0))
    chosen = _read_choice(case, choice)
    monitor.time_limit = case.settings.time_limit
    if not errors_in(with_former_sites(case, previous).problems):
        ensure_compiled(monitor)
    prepared = prepare(case, previous, monitor)
    manual = _Manual(prepared.case, prepared.survey, chosen)
    unlimited = replace(prepared.past.year, limits=[], crews=[])  # the manual plan may exceed these
    past = replace(prepared.past, year=unlimited)
    by_hand, limit = None, case.settings.time_limit
    while by_hand is None:
        formulation = formulate(manual.case, manual.survey)
        problems = [*placed(case, manual.broken), *prepared.problems]
        waived = Prepared(
            manual.case, None, past, manual.survey, formulation, problems, prepared.seconds, prepared.felled
        )
        monitor.time_limit = monitor.elapsed + _MANUAL_SHARE * limit
        try:
            by_hand = optimize(waived, None, monitor)
        except Infeasible as error:
            before = manual.case, manual.survey
            manual.waive(error.clashes, formulation)
            if manual.case is before[0] and manual.survey is before[1]:  # there is no rule left to waive
                with in_users_words(waived):
                    raise

    lawful = filter(None, (prepared.previous, None if manual.broken else by_hand))
    monitor.time_limit = max(limit, monitor.elapsed + (1 - _MANUAL_SHARE) * limit)
    with within_memory(), in_users_words(prepared):
        optimized = optimize(prepared, max(lawful, key=year_profit, default=None), monitor)
    return Score(placed(case, manual.broken), by_hand, optimized)


def _read_choice(case: Case, choice: RawTable) -> Choice:
    problems: list[Problem] = []
    rows = parse_rows(TABLES["pins"], choice, problems)
    index = sites_by_name(case.sites)
    chosen: Choice = {}
    for row, (name, cut, start, end) in rows.records("site_id", "cut", "start", "end"):
        if fold(name) not in index:
            message = tr("There is no “{name}” in {layer}.", name=name, layer=case.labels["sites"])
            hint = did_you_mean(name, (site.id for site in case.sites))
            rows.error(message, hint + tr("Correct the name, or add it there."), row, "site_id")
        elif start and end and end < start:
            rows.error(tr("It ends before it starts."), tr("Put the earlier date first."), row, "end")
        elif cut and any(chosen.setdefault(site, (start, end)) != (start, end) for site in index[fold(name)]):
            rows.error(tr("This id is used twice."), tr("Give each row its own id."), row, "site_id")
    if not chosen and not problems:
        rows.error(tr("The manual plan has no sites."), tr("List the sites to cut in the field site_id."))
    if errors_in(problems):
        raise CaseError(problems)
    return chosen


class _Manual:
    """The case in which just the chosen sites are cut, with every rule that they break taken out."""

    def __init__(self, case: Case, survey: Survey, chosen: Choice) -> None:
        self.case, self.survey = case, survey
        self.broken: list[Problem] = []
        begun = {at for at, site in enumerate(case.sites) if site.begun or site.done}
        chosen = {site: days for site, days in chosen.items() if site not in begun}
        for site in [site for site in chosen if survey.nodes["sites"][site] < 0]:
            self._note(tr("No road reaches it, so it is not counted."), site)
            del chosen[site]
        for corridor in sorted({other for site in chosen for other in survey.needs[site]} - set(chosen) - begun):
            users = listing(case.sites[site].id for site in chosen if corridor in survey.needs[site])
            self._note(
                tr("The plan leaves out this corridor, which {names} need. It is counted as cut.", names=users),
                corridor,
            )
            if survey.nodes["sites"][corridor] >= 0:
                chosen[corridor] = None, None
        sites = [
            site if at in begun else self._pinned(at, *chosen[at]) if at in chosen else self._left_out(at)
            for at, site in enumerate(case.sites)
        ]
        self.case = replace(case, sites=sites)
        self.survey = replace(survey, adjoining=adjoining_of(self.case))
        self._waive_large_clearings([at in begun or at in chosen for at in range(len(sites))])

    def _waive_large_clearings(self, is_cut: list[bool]) -> None:
        waived = Restriction(LARGEST_OPENING, "")
        for clearing in law.too_large(self.case, self.survey.adjoining, is_cut):
            words = {"names": law.member_names(self.case, clearing), **law.areas(self.case, clearing)}
            self._note(tr("It makes an opening of {area} ha, over {most} ha: {names}.", **words), clearing.sites[0])
            for at in clearing.sites:
                self._change(at, replace(self.case.sites[at], overruled=(*self.case.sites[at].overruled, waived)))

    def _note(self, message: str, site: int) -> None:
        self.broken.append(self.case.problem(Severity.WARNING, message, "", "sites", self.case.sites[site]))

    def _left_out(self, at: int) -> Site:
        if self.case.sites[at].mandatory:
            self._note(tr("It is mandatory, but the plan leaves it out."), at)
        return replace(self.case.sites[at], mandatory=False, excluded="manual", pin="", crew_id="", overruled=())

    def _pinned(self, at: int, start: int | None, end: int | None) -> Site:
        site = replace(self.case.sites[at], fixed_start=None, fixed_end=None, pin="", crew_id="")
        if site.excluded and site.excluded not in LAW:
            self._note(tr("It is excluded, but the plan cuts it."), at)
        windows = self.case.open_windows(replace(site, closures=()))
        if start and end and not any(a <= start and end <= b for a, b in windows):
            self._note(tr("It is cut outside its windows."), at)
        site = site.forced(start, end)
        if titles := law.overruled_titles(site):
            self._note(tr("Cutting it breaks {rules}.", rules=titles), at)
        return site

    def _change(self, at: int, site: Site) -> None:
        self.case = replace(self.case, sites=[*self.case.sites[:at], site, *self.case.sites[at + 1 :]])

    def waive(self, clashes: list[Clash], formulation: Formulation) -> None:
        """Note the clashes and take their rules out."""
        case, sites, barred = self.case, self.case.sites, formulation.barred
        stuck = {
            site for site, (cause, _) in barred.items() if sites[site].mandatory and cause is not Bar.CORRIDOR_BARRED
        }
        for clash in clashes:
            first, names = clash.sites[0], listing(sites[site].id for site in clash.sites)
            if clash.obstacle is Obstacle.NEIGHBOURS:
                self._waive_neighbours(*clash.sites)
            elif clash.rows and (limit := limits.limit_of(case, clash.block, clash.rows[0])):
                excess = clash.excess / formulation.model.rows.words[clash.block].scale_of(clash.rows[0])
                self._waive_limit(limit, excess, first)
            elif clash.obstacle is not Obstacle.NO_START:
                self._waive_fleet(clash, names)
            elif first in stuck or (not stuck and sites[first].mandatory):
                self._waive_bar(first, *barred[first])

    def _waive_limit(self, limit: Limit, excess: float, site: int) -> None:
        """One that is not the case's own is a cap of the crews.

        Of a limit on some days, only the least excess is known. It is raised to all that the sites could take.
        """
        sites, words = self.case.sites, {"name": limit.label, "amount": limit.measure.text(excess)}
        if limit.during is None:
            self._note(tr("The limit for {name} is exceeded by {amount}.", **words), site)
            most = limit.most + excess
        else:
            self._note(tr("The limit for {name} is exceeded by at least {amount}.", **words), site)
            most = sum(
                max(limit.use(at, cut) for cut in sites[at].by_pattern()) for at in limit.sites if sites[at].mandatory
            )
        if any(limit is own for own in self.case.limits):
            raised = [replace(own, most=most + _SPARE) if own is limit else own for own in self.case.limits]
            self.case = replace(self.case, limits=raised)
        else:
            self.case = replace(self.case, crews=[replace(crew, methods=None) for crew in self.case.crews])

    def _waive_neighbours(self, at: int, other: int) -> None:
        pair, pairs = (min(at, other), max(at, other)), self.survey.neighbours
        names = listing(self.case.sites[site].id for site in pair)
        self._note(tr("Neighbouring clear-cuts are both cut: {names}.", names=names), at)
        others = pairs[(pairs != pair).any(axis=1)]
        self.survey = replace(self.survey, neighbours=others, waived=self.survey.waived | {pair})

    def _waive_bar(self, at: int, cause: Bar, other: int) -> None:
        """Of a site that has no start. `other` is the neighbour or the corridor that is the cause."""
        site = self.case.sites[at]
        if cause is Bar.NEIGHBOUR:
            self._waive_neighbours(at, other)
        elif cause in (Bar.CORRIDOR_BARRED, Bar.CORRIDOR_LATE) and other in self.survey.needs[at]:
            self._note(tr("It starts before the road of {name} can be ready.", name=self.case.sites[other].id), at)
            needs = list(self.survey.needs)
            needs[at] -= {other}
            self.survey = replace(self.survey, needs=needs, waived=self.survey.waived | {(at, other)})
        elif site.closures:
            self._note(tr("Cutting it breaks {rules}.", rules=listing(closure.title for closure in site.closures)), at)
            self._change(at, replace(site, closures=(), overruled=(*site.overruled, *site.closures)))
        elif site.windows is not None or site.earliest:
            self._note(tr("It is cut outside its windows."), at)
            self._change(at, replace(site, windows=None, earliest=None))
        elif site.fixed_start or site.fixed_end:
            self._note(tr("Its dates do not fit within the plan's, so others were chosen."), at)
            self._change(at, replace(site, fixed_start=None, fixed_end=None))
        elif site.storage is not None:
            self._note(tr("Its dates do not fit within the plan's, so others were chosen."), at)
            self._change(at, replace(site, storage=None))
        elif cause is Bar.NO_WINDOW:
            self._note(tr("It takes more days than the plan has."), at)
            self._change(at, replace(site, fixed_start=self.case.settings.start, fixed_end=self.case.settings.end))

    def _waive_fleet(self, clash: Clash, names: str) -> None:
        message = tr("No dates were found that fit all the sites into the fleet.")
        if clash.rows:
            first, after = self.survey.period_starts[[clash.rows[0], clash.rows[-1] + 1]]
            message = tr(
                "The fleet is overloaded between {first} and {last}, on {names}.",
                first=iso(first),
                last=iso(after - 1),
                names=names,
            )
        if not self.case.crews:
            return
        self._note(message, clash.sites[0])
        daily = float(np.mean([crew.output for crew in self.case.crews]))
        self.case = replace(self.case, crews=[], settings=replace(self.case.settings, m3_per_day=daily))

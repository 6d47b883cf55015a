"""Whether a run can go on from the last plan, although the tables and the dates may have changed since."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..case.model import Case
from ..case.parsing.cells import fold
from ..case.tables.names import Assortments, is_bare_number
from ..files.columns import to_days
from ..identity.orders import compete
from ..identity.places import footprints, shared_ground
from ..identity.recognition import Recognition, recognise
from ..identity.register import ORDER, SITE, TABLE_OF, Terms, of_case, of_plan
from ..identity.renaming import in_new_names
from ..network.survey import placed
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in
from ..text import iso, listing, tr

_ON_FELLED_GROUND = 0.1  # the share of a new site; less is a boundary that was drawn a little otherwise


class Continuation(NamedTuple):
    case: Case  # with what must be said of the last plan
    previous: Plan | None  # in the case's names, if it is of any use
    felled: Collection[str] = ()  # the sites that it has cut already, and that the run may cut again


def continued(case: Case, previous: Plan | None) -> Continuation:
    """Raises CaseError where going on would book the past to the wrong site or order."""
    if previous is None or errors_in(case.problems):
        return Continuation(case, previous)
    recognition, settings = recognise(of_plan(previous), of_case(case)), case.settings
    if recognition.is_of_other_sites:
        return Continuation(_saying(case, [_of_other_sites(case)]), None)

    problems = list(_stale_row_numbers(case, recognition))
    is_of_these_days = _shares_days(case, previous)
    if _goes_on_from_a_later_start(case, previous):
        problems.append(_began_earlier(case, previous))
        case = replace(case, settings=replace(settings, start=previous.year_begins))
    felled = {} if case.is_frozen else _felled_before(case, previous, recognition)
    if case.is_frozen and not is_of_these_days:
        problems.append(_of_other_days(previous))
    elif case.is_frozen:
        problems += [*_doubtful_orders(case, previous, recognition), *_felled_ground(case, previous, recognition)]
        problems += _moved_sites(case, previous, recognition)
    elif felled and previous.year_begins < settings.start:  # else the warning is that the whole year is planned anew
        problems.append(_cut_again(case, felled))
    renamed = in_new_names(previous, recognition) if is_of_these_days else None
    return Continuation(_saying(case, problems), renamed, list(felled.values()))


def may_be_cut_again(case: Case, previous: Plan) -> list[str]:
    """The sites, in its own names, that the last plan cuts before the case's first day, and that a run would forget."""
    keeps_the_past = case.is_frozen or _goes_on_from_a_later_start(case, previous)
    if keeps_the_past or case.settings.start <= previous.year_begins or errors_in(case.problems):
        return []
    recognition = recognise(of_plan(previous), of_case(case))
    return [] if recognition.is_of_other_sites else list(_felled_before(case, previous, recognition))


def _shares_days(case: Case, previous: Plan) -> bool:
    return case.settings.start <= previous.day("end") and previous.year_begins <= case.settings.end


def _goes_on_from_a_later_start(case: Case, previous: Plan) -> bool:
    """Whether it is a re-plan of that plan's year, though the first orders were deleted or the first day moved on."""
    settings = case.settings
    return _shares_days(case, previous) and previous.year_begins < min(settings.start, settings.freeze or 0)


def _saying(case: Case, problems: list[Problem]) -> Case:
    case = replace(case, problems=[*problems, *case.problems])
    if errors_in(problems):
        raise CaseError(placed(case, case.problems), case.readings)
    return case


def _of_other_sites(case: Case) -> Problem:
    message = tr("The last plan is of other sites than these, so it is not used.")
    if case.is_frozen:
        remedy = tr("Re-plan from a plan of these sites, or plan the whole year.")
        return case.problem(Severity.ERROR, message, remedy, "sites")
    return case.problem(Severity.REPAIR, message, "", "sites")


def _of_other_days(previous: Plan) -> Problem:
    message = tr(
        "The last plan runs from {first} to {last}, so it tells nothing of this year's past.",
        first=iso(previous.year_begins),
        last=previous.summary["end"],
    )
    return Problem(Severity.ERROR, message, tr("Re-plan from a plan of this year, or plan the whole year."))


def _began_earlier(case: Case, previous: Plan) -> Problem:
    settings, began = case.settings, iso(previous.year_begins)
    if (settings.freeze or 0) < settings.start:
        message = tr(
            "The orders and settings begin on {first}, after the day from which to re-plan.", first=iso(settings.start)
        )
        remedy = tr("Set the plan's first day to {day}, or re-plan from a later day.", day=began)
        return case.problem(Severity.ERROR, message, remedy, "settings")
    message = tr("The year's profit, limits and orders are counted from {day}, when the last plan began.", day=began)
    remedy = tr("To begin a new year instead, exclude the sites that are cut, and plan the whole year.")
    return case.problem(Severity.WARNING, message, remedy, "settings")


def _begun_before(plan: Plan, day: int) -> set[str]:
    sites = plan["plan_sites"]
    is_begun = (sites["selected"] == 1) & (to_days(sites["start"]) < day)
    return {*sites["site_id"][is_begun], *plan["plan_gone"]["site_id"].dropna()}


def _felled_before(case: Case, previous: Plan, recognition: Recognition) -> dict[str, str]:
    """The old and new names of the sites that are cut before either plan's first day, and that may be cut now."""
    begun = _begun_before(previous, max(case.settings.start, previous.day("start")))
    standing = {site.id for site in case.sites if not site.excluded}
    names = recognition.names[SITE]
    return {old: names[old] for old in recognition.old.names(SITE) if old in begun and names.get(old) in standing}


def _cut_again(case: Case, felled: dict[str, str]) -> Problem:
    """A `freeze` on the first day says that what came before has happened."""
    message = tr(
        "By the last plan, these sites are cut before {day}, and may be cut again: {names}.",
        day=iso(case.settings.start),
        names=listing(felled.values()),
    )
    remedy = tr("If they are cut, exclude them. If they still stand, plan without the last plan.")
    is_certain = case.settings.freeze == case.settings.start
    return case.problem(Severity.ERROR if is_certain else Severity.WARNING, message, remedy, "sites")


def _stale_row_numbers(case: Case, recognition: Recognition) -> Iterator[Problem]:
    """A table that names a row by its number may have been written before the rows moved, or after."""
    for kind in (SITE, ORDER):
        kept = {fold(new) for old, new in recognition.names[kind].items() if fold(old) == fold(new)}
        moved = {fold(name) for name in recognition.old.names(kind)} - kept
        layer, told = case.labels[TABLE_OF[kind]], set()
        for reference in case.by_row_number:
            column = reference.row.table, reference.row.field
            if reference.table == TABLE_OF[kind] and fold(reference.name) in moved and column not in told:
                told.add(column)
                message = tr(
                    "{name} is a row number in {layer}, whose rows have moved since the last plan.",
                    name=reference.name,
                    layer=layer,
                )
                remedy = tr(
                    "Give the rows of {layer} ids in a field {field}, and use those here.",
                    layer=layer,
                    field=f"{kind}_id",
                )
                yield reference.row.saying(Severity.ERROR, message, remedy, reference.row.field)


def _served_orders(case: Case, previous: Plan, recognition: Recognition) -> list[Terms]:
    """The last plan's orders that have had wood before the freeze."""
    flows, rows = previous["plan_flows"], previous["plan_orders"]
    served = {*flows["order_id"][to_days(flows["start"]) < (case.settings.freeze or 0)]}
    served.update(rows["order_id"][rows["earlier"] > 0])
    return [order for order in recognition.old.orders if order.name in served]


def _doubtful_orders(case: Case, previous: Plan, recognition: Recognition) -> Iterator[Problem]:
    """An order that has had wood and is gone may live on in a new one, which would then get that wood again."""
    names, added = recognition.names[ORDER], set(recognition.added(ORDER))
    newcomers = [order for order in recognition.new.orders if order.name in added]
    grown = {Assortments.key(name) for site in case.sites for name in site.assortments}
    by_id = {order.id: order for order in case.orders}

    def may_be(old: Terms, new: Terms) -> bool:
        if not is_bare_number(old.name) and not is_bare_number(new.name):  # the user has named two orders
            return False
        is_respelt = not old.assortments & grown
        return compete(replace(old, assortments=new.assortments) if is_respelt else old, new)

    for old in _served_orders(case, previous, recognition):
        words = {"mill": old.mill, "first": iso(old.start), "last": iso(old.end)}
        if order := by_id.get(names.get(old.name, "")):
            has_its_id = fold(order.id) == fold(old.name) and order.id not in recognition.new.row_numbers[ORDER]
            if not has_its_id and (order.start, order.end) != (old.start, old.end):
                message = tr(
                    "It is taken for the last plan's order of {mill} from {first} to {last}, with what that has had.",
                    **words,
                )
                remedy = tr("If it is another order, put the old one back.")
                yield case.problem(Severity.WARNING, message, remedy, "orders", order)
        elif new := next((new for new in newcomers if may_be(old, new)), None):
            message = tr(
                "The last plan has delivered to an order of {mill} from {first} to {last}, which is not in the "
                "table now. This order may be the same one.",
                **words,
            )
            remedy = tr("If it is, give it the order_id {name}. If not, put the old order back.", name=old.name)
            yield case.problem(Severity.ERROR, message, remedy, "orders", by_id[new.name])


def _moved_sites(case: Case, previous: Plan, recognition: Recognition) -> Iterator[Problem]:
    begun = _begun_before(previous, case.settings.freeze or 0)
    if moved := [recognition.names[SITE][name] for name in recognition.by_id_alone if name in begun]:
        message = tr(
            "These sites count as cut by their ids, but lie largely on other ground than the last plan has them: "
            "{names}.",
            names=listing(moved),
        )
        yield case.problem(Severity.WARNING, message, tr("If they are other sites, give them other ids."), "sites")


def _felled_ground(case: Case, previous: Plan, recognition: Recognition) -> Iterator[Problem]:
    """New sites on ground that is cut. If the old site is gone, they are its parts, or it has been joined to others."""
    old, added = recognition.old.places[SITE], set(recognition.added(SITE))
    old = old[old["name"].isin(_begun_before(previous, case.settings.freeze or 0))]
    new_at = [at for at, site in enumerate(case.sites) if site.id in added and not (site.excluded or site.is_corridor)]
    if not (len(old) and new_at):
        return
    old_ground, new_ground = footprints(old, recognition.new.places[SITE].iloc[new_at])
    pairs = shared_ground(old_ground, new_ground, _ON_FELLED_GROUND)
    for pair in pairs.sort_values("common", ascending=False).drop_duplicates("new").itertuples():
        name, site = old["name"].iloc[pair.old], case.sites[new_at[pair.new]]
        message = tr("It lies on ground that the last plan has cut as {name}.", name=name)
        if name in recognition.names[SITE]:
            yield case.problem(Severity.WARNING, message, tr("If it is cut, exclude it."), "sites", site)
        else:
            remedy = tr("Give the part that is cut the site_id {name}, or exclude this site.", name=name)
            yield case.problem(Severity.ERROR, message, remedy, "sites", site)

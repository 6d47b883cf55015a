"""Whether a run can go on from the last plan, although the tables and the dates may have changed since.

Names do not last: a row with no id goes by its number. So the last plan's sites and orders are first recognised in
today's tables (`core/identity/`). What is in doubt draws a warning, or an error if the past could be booked wrongly.
The plan then gets today's names, and all later code may compare names.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..case.model import Case
from ..case.parsing.cells import fold
from ..case.places import SITE
from ..case.tables.names import Assortments, is_bare_number
from ..files.columns import to_days
from ..identity.former_sites import with_former_sites
from ..identity.orders import compete
from ..identity.places import footprints, shared_ground
from ..identity.recognition import Recognition, recognise
from ..identity.register import ORDER, TABLE_OF, OrderTerms, of_case, of_plan
from ..identity.renaming import in_new_names
from ..network.survey import placed
from ..plan.tables import Plan
from ..problems import CaseError, Problem, Severity, errors_in
from ..text import iso, listing, tr

_LEAST_FELLED_SHARE = 0.1  # of a new site. A smaller overlap with felled ground is a boundary drawn a little otherwise


class Continuation(NamedTuple):
    case: Case  # with the problems that concern the last plan
    previous: Plan | None  # in the case's names; None if it is of other sites or other days
    felled: Collection[str] = ()  # the sites that it has cut already, and that the run may cut again


def continued(case: Case, previous: Plan | None) -> Continuation:
    """Raises CaseError where going on would book the past to the wrong site or order."""
    if previous is None or errors_in(case.problems):
        return Continuation(case, previous)
    recognition = recognise(of_plan(previous), of_case(case))
    if recognition.is_of_other_sites:
        return Continuation(_with_problems(case, [_of_other_sites(case)]), None)

    problems = list(_stale_row_numbers(case, recognition))
    is_of_these_days = _shares_days(case, previous)
    began_earlier = previous.year_begins < case.settings.start
    if _goes_on_from_a_later_start(case, previous):
        problems.append(_began_earlier(case, previous))
        case = replace(case, settings=replace(case.settings, start=previous.year_begins))
    felled = {} if case.is_frozen else _felled_before(case, previous, recognition)
    if case.is_frozen and not is_of_these_days:
        problems.append(_of_other_days(previous))
    elif case.is_frozen:
        problems += [*_doubtful_orders(case, previous, recognition), *_felled_ground(case, previous, recognition)]
        problems += _moved_sites(case, previous, recognition)
    elif felled and began_earlier:  # otherwise `freeze` warns that the whole year is planned anew
        problems.append(_cut_again(case, felled))
    renamed = in_new_names(previous, recognition) if is_of_these_days else None
    return Continuation(_with_problems(case, problems), renamed, list(felled.values()))


def may_be_cut_again(case: Case, previous: Plan) -> list[str]:
    """The sites that the last plan cuts before the case's first day and that a run would forget, by their old names."""
    case = with_former_sites(case, previous)
    keeps_the_past = case.is_frozen or _goes_on_from_a_later_start(case, previous)
    if keeps_the_past or case.settings.start <= previous.year_begins or errors_in(case.problems):
        return []
    recognition = recognise(of_plan(previous), of_case(case))
    return [] if recognition.is_of_other_sites else list(_felled_before(case, previous, recognition))


def _shares_days(case: Case, previous: Plan) -> bool:
    return case.settings.start <= previous.day("end") and previous.year_begins <= case.settings.end


def _goes_on_from_a_later_start(case: Case, previous: Plan) -> bool:
    """Whether this is a re-plan of the last plan's year, although the case now begins later than that year did.

    That happens if the user moves the first day on, or deletes the first orders, from which a blank first day is taken.
    """
    settings = case.settings
    return _shares_days(case, previous) and previous.year_begins < min(settings.start, settings.freeze or 0)


def _with_problems(case: Case, problems: list[Problem]) -> Case:
    """Raises CaseError if one of them is an error."""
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
    settings = case.settings
    began = iso(previous.year_begins)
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
    """The sites that the plan begins before the day, with those that were cut and then deleted."""
    sites = plan["plan_sites"]
    is_begun = (sites["selected"] == 1) & (to_days(sites["start"]) < day)
    return {*sites["site_id"][is_begun], *plan["plan_gone"]["site_id"].dropna()}


def _felled_before(case: Case, previous: Plan, recognition: Recognition) -> dict[str, str]:
    """The new name by the old, of each site that is cut before either plan's first day and is not excluded now."""
    begun = _begun_before(previous, max(case.settings.start, previous.day("start")))
    allowed = {site.id for site in case.sites if not site.excluded}
    names = recognition.names[SITE]
    return {old: names[old] for old in recognition.old.names(SITE) if old in begun and names.get(old) in allowed}


def _cut_again(case: Case, felled: dict[str, str]) -> Problem:
    """It is an error if `freeze` is on the first day, since that says that what came before has really happened."""
    message = tr(
        "By the last plan, these sites are cut before {day}, and may be cut again: {names}.",
        day=iso(case.settings.start),
        names=listing(felled.values()),
    )
    remedy = tr("If they are cut, exclude them. If they still stand, plan without the last plan.")
    is_certain = case.settings.freeze == case.settings.start
    return case.problem(Severity.ERROR if is_certain else Severity.WARNING, message, remedy, "sites")


def _stale_row_numbers(case: Case, recognition: Recognition) -> Iterator[Problem]:
    """An error for each column that names a site or an order by a row number which has moved since the last plan.

    Nothing tells whether the column was written before the rows moved, or after.
    """
    for kind in (SITE, ORDER):
        unmoved = {fold(new) for old, new in recognition.names[kind].items() if fold(old) == fold(new)}
        moved = {fold(name) for name in recognition.old.names(kind)} - unmoved
        layer = case.labels[TABLE_OF[kind]]
        reported = set()
        for reference in case.by_row_number:
            column = reference.row.table, reference.row.field
            if reference.table == TABLE_OF[kind] and fold(reference.name) in moved and column not in reported:
                reported.add(column)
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


def _served_orders(case: Case, previous: Plan, recognition: Recognition) -> list[OrderTerms]:
    """The last plan's orders that have had wood before the freeze."""
    flows, orders = previous["plan_flows"], previous["plan_orders"]
    served = {*flows["order_id"][to_days(flows["start"]) < (case.settings.freeze or 0)]}
    served.update(orders["order_id"][orders["earlier"] > 0])
    return [order for order in recognition.old.orders if order.name in served]


def _doubtful_orders(case: Case, previous: Plan, recognition: Recognition) -> Iterator[Problem]:
    """Doubts about the orders that have had wood.

    One that was recognised in spite of other dates, and not by its id, draws a warning. One that is gone may live on in
    a new order, which would then get that wood again; that is an error.
    """
    added = set(recognition.added(ORDER))
    newcomers = [order for order in recognition.new.orders if order.name in added]
    grown_assortments = {Assortments.key(name) for site in case.sites for name in site.assortments}
    orders_by_id = {order.id: order for order in case.orders}

    def may_be_the_same(old: OrderTerms, new: OrderTerms) -> bool:
        if not is_bare_number(old.name) and not is_bare_number(new.name):  # the user has named two orders
            return False
        if not old.assortments & grown_assortments:  # no site has them now, so they may have been renamed
            old = replace(old, assortments=new.assortments)
        return compete(old, new)

    for old in _served_orders(case, previous, recognition):
        words = {"mill": old.mill, "first": iso(old.start), "last": iso(old.end)}
        if order := orders_by_id.get(recognition.names[ORDER].get(old.name, "")):
            has_its_id = fold(order.id) == fold(old.name) and order.id not in recognition.new.row_numbers[ORDER]
            if not has_its_id and (order.start, order.end) != (old.start, old.end):
                message = tr(
                    "It is taken for the last plan's order of {mill} from {first} to {last}, with what that has had.",
                    **words,
                )
                remedy = tr("If it is another order, put the old one back.")
                yield case.problem(Severity.WARNING, message, remedy, "orders", order)
        elif successor := next((new for new in newcomers if may_be_the_same(old, new)), None):
            message = tr(
                "The last plan has delivered to an order of {mill} from {first} to {last}, which is not in the "
                "table now. This order may be the same one.",
                **words,
            )
            remedy = tr("If it is, give it the order_id {name}. If not, put the old order back.", name=old.name)
            yield case.problem(Severity.ERROR, message, remedy, "orders", orders_by_id[successor.name])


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
    """New sites on ground that is cut.

    It is an error if the old site is gone: then it was divided or joined to others, and its wood would be cut twice.
    """
    old_sites = recognition.old.places[SITE]
    felled = old_sites[old_sites["name"].isin(_begun_before(previous, case.settings.freeze or 0))]
    added = set(recognition.added(SITE))
    new_rows = [
        row for row, site in enumerate(case.sites) if site.id in added and not (site.excluded or site.is_corridor)
    ]
    if not (len(felled) and new_rows):
        return
    felled_ground, new_ground = footprints(felled, recognition.new.places[SITE].iloc[new_rows])
    overlaps = shared_ground(felled_ground, new_ground, _LEAST_FELLED_SHARE)
    largest_overlaps = overlaps.sort_values("common", ascending=False).drop_duplicates("new")
    for overlap in largest_overlaps.itertuples():
        name = felled["name"].iloc[overlap.old]
        site = case.sites[new_rows[overlap.new]]
        message = tr("It lies on ground that the last plan has cut as {name}.", name=name)
        if name in recognition.names[SITE]:
            yield case.problem(Severity.WARNING, message, tr("If it is cut, exclude it."), "sites", site)
        else:
            remedy = tr("Give the part that is cut the site_id {name}, or exclude this site.", name=name)
            yield case.problem(Severity.ERROR, message, remedy, "sites", site)

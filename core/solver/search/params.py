"""The tuning of the search.

Money is in typical prices of a m³. "A site", as an amount of money, is a typical site's volume at that price.
"""

from __future__ import annotations

from dataclasses import dataclass, field

_MOVES = {  # how often each kind is drawn
    "shift": 6,
    "relocate": 4,
    "swap": 10,
    "replace": 14,
    "replace_alike": 8,
    "repattern": 4,
    "add": 6,
    "drop": 1,
    "hand_over": 8,
    "join": 8,
    "cross": 6,
    "restore": 12,
}


@dataclass(frozen=True)
class EstimateParams:
    buckets: int = 48  # at most
    waiting_buckets: int = 26  # at most, where wood may wait
    moves_for_a_zone: float = 50  # with so many moves for each site, times z², a run can afford z zones
    zones: tuple[int, int] = (3, 9)  # least and most, for each assortment
    yards: int = 2  # at most


@dataclass(frozen=True)
class ChoiceParams:
    candidates_a_cut: float = 3.0  # sites that are tried for each that the relaxation cuts, the most promising first
    least_candidates: int = 800
    alike: int = 16  # sites that count as like each one
    near: int = 12  # and as near it
    km_weight: float = 5e-5  # sites; far less than a move costs, so it only decides between near equals
    noise: float = 0.001  # on the sites' values in the MIP, for each m³, after its first choice
    closeness: float = 1e-4  # what its choice may lose, for each m³
    nodes_a_move: float = 200  # of its tree, times the run's moves for each site, over the candidates
    change_weight: float = 5.0  # on the price of a change there, since a site that comes or goes displaces others
    idle_days: float = 1.0  # that it expects a named crew to lose on each job, by moving and by ending within a day
    moves: dict[str, int] = field(default_factory=_MOVES.copy)


@dataclass(frozen=True)
class CoolingParams:
    heat_in_gaps: float = 2.0  # at the start: so many times the gap's share for each site that is cut
    heat: tuple[float, float] = (0.012, 0.15)  # sites; least and most
    plain_heat: float = 1.0  # sites, shared among those that are cut: the plan may give up one of them now and then
    last_plain_heat: float = 0.1  # as a share of the first. It keeps the best plan that it meets, so it need not freeze
    mending_heat: float = 0.6  # at most, in prices of a change
    last_heat: float = 0.02  # as a share of the first
    hot_share: float = 0.5  # of a run; in it the loyalty fades, and after it the pressure grows
    loyalty: float = 0.3  # at the start, for each m³ that keeps to a given choice of sites
    stiffness: tuple[float, float] = (0.02, 3.0)  # the spread of a limit or a target: first and last
    pressure: float = 300  # by which the spread of one that stays broken would grow in a whole run
    full_reward: float = 0.5  # the price of a level that must be filled
    bend: float = 0.4  # by which the price of a row on flows rises when its use is twice its limit
    waiting_bend: float = 0.01  # the same where wood may wait, which evens the use out for nothing
    price_step: tuple[float, float] = (0.0005, 0.01)  # of such a row between two epochs: least and most
    epochs: tuple[int, int] = (8, 120)  # least and most
    moves_a_node: float = 5.0  # in an epoch, at least, for each node of the estimate


@dataclass(frozen=True)
class SearchParams:
    most_exact_starts: int = 400  # a case with no more, and no named crews, goes to one MIP
    ceiling_share: float = 0.5  # of the time left, at most, for the priorities' ceilings
    price_share: float = 0.2  # and for the first prices
    first_moves: int = 200  # in the first round, for each site that the relaxation cuts
    least_moves: int = 1_500
    most_moves: int = 400  # in a round, for each pair of candidates
    free_moves: int = 1_000  # for each site; a run with fewer keeps to its sites while it is hot
    growth: float = 2.5  # of the moves and of the slices of work on the bound, from round to round
    last_share: float = 0.8  # of the time left, for a round that the clock ends
    progress: float = 0.01  # the share of the gap that a round must close not to be idle
    patience: int = 4  # idle rounds after which the search has stalled
    tidying_moves: int = 1_000  # for each job, in a round for the crews' routes
    handful: int = 12  # a case with named crews and no more candidates ends with one MIP
    most_exact_jobs: int = 1_500  # for that MIP: starts, times crews, times the sites that a crew may come from
    most_exact_days: int = 31  # likewise; a longer plan has so many equal dates that the MIP takes seconds
    exact_nodes: int = 200  # of its tree
    few_loads: int = 100  # a plan with no more can have its moves judged by their true flows
    estimate: EstimateParams = EstimateParams()
    choices: ChoiceParams = field(default_factory=ChoiceParams)
    cooling: CoolingParams = CoolingParams()

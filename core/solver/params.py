"""All of the solver's tuning. None of it changes which plans are legal, or whether a bound is true.

Money is in typical prices of a m³; "a site" as an amount is a typical site's volume at that price. Work is counted in
steps, never in seconds, so a run that the clock does not cut short repeats exactly.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

_BRISK = {  # HiGHS's options for small MIPs, in which these steps cost more than they bring
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
}
_NO_SUB_MIPS = dict.fromkeys(
    ("mip_heuristic_run_rins", "mip_heuristic_run_rens", "mip_heuristic_run_root_reduced_cost"), False
)


@dataclass(frozen=True)
class MasterParams:
    most_size: int = 45_000  # blocks times rows on flows; beyond it the subgradient method is as good and far quicker
    most_flow_rows: int = 260
    most_rows: int = 2_000
    most_work: float = 6e6  # simplex iterations times rows, at the root
    precision: float = 3e-5  # the share by which the root's bound may exceed the LP's value
    dating_precision: float = 1e-4  # the same for a fixed choice of sites
    branch_precision: float = 3e-4  # and in a branch
    smoothing: float = 0.7  # the weight of the best prices so far, beside the LP's duals
    overdraft: float = 10.0  # the cost of overdrawing a row, in penalties
    penalty_raise: float = 30.0  # the factor on those costs, if the LP still prefers to overdraw
    penalty_raises: int = 3
    most_columns: int = 5  # for each row; then the worst are removed
    kept_columns: int = 3


@dataclass(frozen=True)
class SubgradientParams:
    steps: int
    first_stride: float = 0.06
    last_stride: float = 0.002
    direction_step: float = 2.0  # strides along a given direction
    mixed_share: float = 0.25  # the last steps, whose choices make the fractional plan


@dataclass(frozen=True)
class FlowParams:
    most_lot_periods: int = 1_000_000  # lots times periods; with more, each assortment merges the periods it can
    first_margin: float = 0.01  # ways of this reduced cost start in the LP
    waiting_margin: float = 0.003  # the same, where wood may wait
    first_reach: float = 0.1  # how far the duals may then move in the first round
    reach_growth: float = 3.0  # and the factor on that in each further one
    precision: float = 1e-8  # money/m³ that the flows may lose
    rough_precision: float = 2e-5
    many_cells: int = 20_000  # from here on, the rough precision will do
    many_waiting_cells: int = 1_000  # or from here on, where wood may wait
    noise: float = 3e-4  # on the gains of many cells, if there are rows on hauls
    overdraft: float = 10.0  # the cost of overdrawing a row, in penalties
    few_cells: int = 5_000  # an LP with no more is quick enough to ignore the clock
    overrun: float = 1.5  # a larger one may take this many times as long as the last, whatever the clock says
    first_guess: float = 0.1  # the first is assumed to take this share of the time gone by
    first_overrun: float = 0.4  # of the time limit, for the first LP where greedy flows are poor
    first_seconds: float = 3.0  # at least
    trial_cells: int = 100_000  # in all the LPs that try in vain to leave a site out of the final plan
    trial_share: float = 0.02  # of the time gone by, for those, even if time has run out
    greedy_passes: int = 12
    greedy_discount: float = 0.1  # off the price of a row that a pass leaves unfilled


@dataclass(frozen=True)
class EstimateParams:
    most_steps: int = 6  # on each side of a curve
    blame: float = 0.8  # what one mill has too much of another often lacks, so neither is charged the whole detour
    most_periods: int = 60  # with more, pools begin only on a coarse grid of days
    coarse_spans: int = 12
    fluid_days: float = 45.0  # wood that can wait so long on average is wholly fluid
    fluid_dates: float = 0.25  # then its pools by date count for so much, beside one for the year
    running_totals: float = 0.2  # and its totals up to each of the coarse days for so much
    fluid_steepness: float = 3.0  # and its curves may be so many times steeper, since waiting is allowed for


@dataclass(frozen=True)
class BendersParams:
    remembered: int = 40  # flow LPs
    seeds: tuple[float, ...] = (
        -1.0,
        -0.4,
        0.3,
        1.0,
    )  # first cuts: orders' prices so far to nil, or to their whole worth
    firm_reward: float = 10.0  # for a m³ of a level that must be filled, in the cut that guards it
    cuts_a_pool: int = 8
    samples: int = 48  # random exchanges on which those are chosen


@dataclass(frozen=True)
class Cooling:
    sweeps: int
    heat: float  # sites, at the start
    stiffness: float  # of the rows at the start, for each site of overdraft
    steepest: float = 0.3  # of the estimate: storage and other seasons soften what a curve alone would charge
    dates_only: bool = False  # keep the choice of sites


@dataclass(frozen=True)
class AnnealingParams:
    last_heat: float = 0.02  # as a share of the first
    last_stiffness: float = 300.0
    first_curve_weight: float = 0.3  # the estimate's curves begin this flat, so that sites can pass each other
    exchange_heat: float = 0.25  # the share of the heat at which an exchange dates its newcomers
    peers: int = 6  # drawn to find a site to exchange
    hopeless: float = -0.3  # sites; one with a lower reduced cost is not tried
    tried_a_cut: int = 4  # sites that are tried for each that is cut, the most promising first
    least_tried: int = 250
    repair_sweeps: int = 3
    cooling_share: float = 0.75  # of the time left; the rest is for enforcing the rows


@dataclass(frozen=True)
class RebuildingParams:
    steps: tuple[int, ...] = (50, 100, 200)  # one of these is drawn for each run
    steps_a_site: int = 5  # at most
    heat: tuple[float, ...] = (0.05, 0.15, 0.5)  # and one of these: in the gap's share for each site that is cut
    weight: tuple[float, ...] = (1.0, 1.0, 0.6)  # and one of these, for the estimate
    last_heat: float = 0.1  # as a share of the first
    most_lifted: int = 4
    two_places: float = 0.5  # the chance that those lie around two days, not one
    nearness_days: float = 20.0  # sites cut within so many days are about equally near
    margin_days: int = 10  # by which an option may stick out of the hole
    starts_a_site: int = 16  # that is lifted
    starts_a_rival: int = 3  # that is freed
    drawn: int = 300  # starts of other sites
    newcomers: int = 60  # the best of those
    beam: int = 6
    rung: float = 1.4  # the factor by which a short level's reward rises or falls
    most_rungs: int = 8
    extra_depth: int = 2  # so many more sites may enter than were lifted


@dataclass(frozen=True)
class DiveParams:
    near_whole: float = 0.1  # sites; less wood than this astray is simply rounded
    batch: float = 0.4  # the share of the split sites that are narrowed at once
    child_weight: float = 3.0  # a corridor is narrowed sooner, for each site that waits for it
    noise: float = 0.5  # on the order of narrowing
    precision: float = 1e-3  # of the master LP after each narrowing


@dataclass(frozen=True)
class NudgingParams:
    days: tuple[int, ...] = (3, 10)  # by which a start may shift, tried in turn
    upset: float = 0.05  # money for each m³ that changes its period, beside what the prices show
    highs: dict[str, Any] = field(default_factory=lambda: {**_BRISK, "mip_max_nodes": 50, "mip_rel_gap": 0.2})


@dataclass(frozen=True)
class SelectionParams:
    gap: float = 2e-4  # of the bound
    rough_gap: float = 1e-3
    many_sites: int = 1_000  # from here on, the rough gap will do
    nodes: int = 1_000  # where sites are few; the first request, and any of a larger case, stops at the root
    plain_requests: int = 2  # before they begin to vary
    careful_request: int = 3  # the one that is for the bound's sake
    careful_nodes: int = 800
    kinds_of_window: int = 6  # that pool their work apart
    urgency: float = 1e3  # a m³ under a target costs this many penalties, so as to outweigh a site or a road
    noise: float = 0.002  # on the sites' values, for each m³
    pull: float = 0.5  # at most, from the root's prices to those of the best choice so far
    most_pull: float = 0.1
    avoided: int = 10  # the latest choices, which are not proposed again
    cushion: float = 0.0015  # dating loses a little priority volume, so a large case aims higher by this share
    highs: dict[str, Any] = field(default_factory=lambda: {**_BRISK})


@dataclass(frozen=True)
class NeighbourhoodParams:
    window_days: tuple[int, int] = (60, 110)
    two_windows: float = 0.3  # the chance that those days are split in two
    moving: int = 5  # cut sites that may move or leave
    newcomers: int = 10
    noise: float = 1.0  # on the newcomers' reduced costs, in the gap's share for each cut site
    days_apart: int = 4  # between the starts offered
    corridor_days_apart: int = 12
    diversions: int = 600
    arc_margin: float = 0.02  # arcs of this reduced cost are in play
    urgency: float = 1e3  # as for the selection
    highs: dict[str, Any] = field(
        default_factory=lambda: {**_BRISK, **_NO_SUB_MIPS, "mip_max_nodes": 200, "mip_rel_gap": 0.0}
    )


@dataclass(frozen=True)
class PolishChoices:
    """One of each is drawn."""

    pull: tuple[float, ...] = (0.1, 0.3, 0.6)  # from the root's prices to the plan's own
    sweeps: tuple[int, ...] = (3, 6)
    heat: tuple[float, ...] = (0.0003, 0.001, 0.004)
    stiffness: tuple[float, ...] = (0.3, 3, 30)
    steepest: tuple[float, ...] = (0.15, 0.5, 2)


@dataclass(frozen=True)
class HeuristicParams:
    repair: Cooling = Cooling(sweeps=0, heat=0, stiffness=1)
    mending: tuple[Cooling, ...] = (  # in turn, while a plan misses a target
        Cooling(sweeps=3, heat=1e-4, stiffness=10, dates_only=True),
        Cooling(sweeps=6, heat=1e-4, stiffness=10),
        Cooling(sweeps=9, heat=1e-4, stiffness=10),
    )
    narrow_miss: float = 0.005  # of a target
    polish: PolishChoices = PolishChoices()

    free: Cooling = Cooling(sweeps=0, heat=0.004, stiffness=0.03, steepest=0.5)
    first_free_steps: int = 1_000  # over the blocks, this gives the sweeps
    free_steps: int = 7_500
    free_sweeps: tuple[int, int] = (5, 40)  # least and most
    few_sweeps: int = 10
    brief_heat: float = 0.001  # for no more sweeps than that

    rough_dating: Cooling = Cooling(sweeps=0, heat=0.001, stiffness=0.03, dates_only=True)
    dating_steps: int = 10_000  # over the chosen sites, this gives the sweeps
    dating_sweeps: tuple[int, int] = (10, 40)
    pricing_share: float = 0.3  # of the time left, at most, for the prices that a large case is dated at
    near_dating: Cooling = Cooling(sweeps=8, heat=3e-4, stiffness=0.3, dates_only=True)
    slow_dating: tuple[Cooling, ...] = tuple(
        Cooling(70, heat, stiffness, steepest, dates_only=True)
        for heat in (0.003, 0.01)
        for stiffness in (0.03, 0.3)
        for steepest in (0.2, 0.5)
    )
    first_annealing_loss: float = 0.005  # assumed before it is tried; a dive is assumed to lose nothing
    learning_rate: float = 0.5  # of those losses
    exploring: float = 0.2  # the chance of using the way that has lost more

    smooth_gap: float = 0.012  # a case is as many times lumpier as its gap is wider
    most_lumpiness: float = 4.0


@dataclass(frozen=True)
class BoundParams:
    opening: SubgradientParams = SubgradientParams(10)  # prices for the very first plan
    warm_up: SubgradientParams = SubgradientParams(30)  # before column generation, and to see if a level may be short
    root: SubgradientParams = SubgradientParams(120)
    nearby: SubgradientParams = SubgradientParams(40, first_stride=0.008)  # from the root's prices
    abundance: float = 20.0  # a level with so many times the wood that it asks for is taken to be within reach
    room_share: float = 0.7  # a level may be short if its orders' room has less of the bound than this
    few_ways: int = 1_500_000  # lots times periods times slots; with fewer, twice as many steps are affordable
    crew_price_steps: int = 3  # the crews' own prices are rounded down to so many above the lowest, for that bound
    any_pace_blocks: int = 1_500  # over the blocks, this gives the branches for the bound on named crews


@dataclass(frozen=True)
class SearchParams:
    most_exact_starts: int = 400  # a case with no more goes to one MIP
    exact_share: float = 0.5  # of the time left
    flow_reserve: float = 1.3  # flow LPs' worth of time that the search leaves
    poor_gap: float = 0.02  # a first plan that is worse is annealed at once
    few_sites: int = 700  # with no more, the choice of sites and a priority's best volume are worth a search
    most_lumpy_sites: int = 600  # a plan with more gains too little from a handful of them
    patience: int = 2  # failures in a row that end a move's turn
    most_patience: int = 8  # each success earns one more, up to this
    longest_rest: int = 8  # twice the rounds that a move may sit out
    worthwhile: float = 0.004  # the share of the gap that a move must close not to be a failure
    progress: float = 0.01  # the share of the gap that a round must close not to be idle
    extra_rounds: int = 3  # at most, once a tighter bound than the root's shows the wanted gap
    branched_blocks: int = 200  # over the blocks, this gives the branches in a round
    tree_lag: float = 0.2  # of the gap; a tree whose bound is further above the selection's waits
    idle_before_branching: int = 4  # for so many idle rounds
    branches: tuple[int, int] = (2, 6)  # least and most


@dataclass(frozen=True)
class GoalParams:
    """Shares are of the time left, and are ceilings: most stages end sooner, when their work is done."""

    mandatory_seconds: float = 10.0  # to fit the mandatory sites, however short the time limit
    first_share: float = 0.1  # for the first prices
    bound_share: float = 0.65  # for the ceilings and the bound on profit
    levels_share: float = 0.6  # of that, for the ceilings
    volume_patience: int = 2  # idle rounds that end the search for a level's best volume
    target_patience: int = 1  # idle rounds after which a target counts as missed
    target_share: float = 0.4  # or else this much time
    settling_share: float = 0.4  # for the best volume of a level whose target was missed
    settling_roots: float = 5.0  # if there is time left for so many bounds on profit
    patience: int = 15  # idle rounds after which the search has stalled


@dataclass(frozen=True)
class CrewParams:
    most_exact_options: int = 2_500  # a case with no more jobs to choose from goes to one MIP
    reserves: int = 400  # sites outside the season plan that may fill idle time
    steps_a_site: int = 500
    steps: tuple[int, int] = (2_000, 150_000)  # least and most
    heat: float = 0.0015  # sites; less in proportion where the steps are capped
    heat_in_moves: float = 0.4  # the heat is no less than so many paid moves, or blocks could not come and go
    keeps_best: bool = False  # else an anneal's last roster is judged, which gives the flow LP more variety
    dropping: float = 0.03  # the share of the steps on the choice of sites that only drop one
    annealing_share: float = 0.75  # of the time left, at most, for one anneal
    steepest: float = 0.5  # of the estimate
    mending_rounds: int = 3
    mending_steps_a_site: int = 70
    mending_steps: tuple[int, int] = (2_000, 30_000)
    mending_heat: float = 4e-4
    pull: float = 0.3  # from the season's prices to a schedule's own
    restarted_sites: int = 250  # over the sites cut, this gives the number of fresh starts
    most_starts: int = 4
    good_enough: float = 0.4  # of the wanted gap: so much of the season's profit is not worth another try
    joins: int = 0  # steps that bring near sites together, for each eleven others
    join_draws: int = 3  # routes tried in such a step
    fluid_dates: float = 0.01  # as for the estimate; the season plan has left little for those pools to find
    untangling_tries: int = 10_000
    km_weight: float = 5e-5  # sites; far less than a move costs, so it only decides between near equals
    mandatory: float = 1e3  # sites, for having a mandatory site in the roster
    shortfall: float = 10.0  # for each m³ that a priority is estimated to lack


@dataclass(frozen=True)
class ChangeParams:
    """What a change of the last plan costs, as a multiple of the price; and the search that pays it."""

    urgency: float = 3.0  # in the coming weeks
    urgent_days: tuple[int, int] = (28, 84)  # between these it falls to 1
    near_days: int = 3
    slight: float = 0.1  # for a shift of no more days, or for another pattern
    crew: float = 0.5  # for another crew
    in_gaps: float = 1.0  # by the automatic price, changing every site costs so many times the wanted gap
    widest_gap: float = 0.005  # or this, if it is less
    least_margin: float = 0.1  # of the revenue: stands in for a smaller profit
    trifle: float = 1e-5  # of a site's profit: the least price
    patience: int = 6  # rounds in a row that fail, which end the search
    worthwhile: float = 0.005  # sites; a round that gains less has failed
    choice_weights: tuple[float, ...] = (5, 15, 2)  # on the price, in turn: a site that comes or goes displaces others
    tried_crews: int = 16  # for a site that comes
    tried_ejections: int = 4  # jobs that may make way for it, if it finds no room
    steps: tuple[int, ...] = (1_000, 2_000)  # of an anneal of the roster; one is drawn
    sites_for_steps: int = 150  # a plan with more gets more in proportion
    heat: tuple[float, ...] = (0.1, 0.3, 1.0)  # prices; one is drawn
    repackings: int = 3  # in a round without named crews
    steps_back: int = 2  # that put a site back where it was, for each eleven others


@dataclass(frozen=True)
class CostlyMoveParams:
    """These replace their namesakes where moves cost money. The season plan is then only a rough start."""

    heat: float = 0.006
    steps_a_site: int = 2_000
    most_steps: int = 400_000
    restarted_sites: int = 100
    dropping: float = 0.2
    joins: int = 16
    km_weight: float = 1.5e-4  # long moves also cost days, which the anneal is slow to win back
    crews_time: float = 0.65  # only where sites are few: a large season plan needs its time more
    nearby: SubgradientParams = SubgradientParams(100, first_stride=0.02, last_stride=0.0007)  # likewise


@dataclass(frozen=True)
class TimeShares:
    """How a run divides its time limit."""

    files_seconds: float = 0.7  # for verifying and writing even the smallest plan
    of_routing: float = 0.5  # and so many times what routing took
    of_greedy_flows: float = 20.0  # and so many times what the first plan's flows took, which grows with the tables
    most_for_tables: float = 0.3  # of the limit
    crews: float = 0.35  # of the rest
    mending: float = 0.45  # or for mending the last plan, if there is one
    mending_with_crews: float = 0.7  # the same, with all that the crews need
    bound_when_mending: float = 0.15  # in place of `final_bound`
    mending_first: float = 0.9  # of that, at most, before a free plan is tried
    freely: float = 0.85  # of the rest, for a free roster
    final_bound: float = 0.25  # of the crews' time, at most
    most_sites_after_stop: int = 200  # a stopped run still names crews for no more than these
    seconds_after_stop: float = 0.7


@dataclass(frozen=True)
class Params:
    time: TimeShares = TimeShares()
    crews: CrewParams = CrewParams()
    changes: ChangeParams = ChangeParams()
    costly_moves: CostlyMoveParams = CostlyMoveParams()
    goals: GoalParams = GoalParams()
    search: SearchParams = SearchParams()
    bound: BoundParams = BoundParams()
    master: MasterParams = MasterParams()
    flows: FlowParams = FlowParams()
    heuristics: HeuristicParams = HeuristicParams()
    estimate: EstimateParams = EstimateParams()
    benders: BendersParams = BendersParams()
    annealing: AnnealingParams = AnnealingParams()
    rebuilding: RebuildingParams = RebuildingParams()
    dive: DiveParams = DiveParams()
    nudging: NudgingParams = field(default_factory=NudgingParams)
    selection: SelectionParams = field(default_factory=SelectionParams)
    neighbourhood: NeighbourhoodParams = field(default_factory=NeighbourhoodParams)

    def for_costly_moves(self, sites: int) -> Params:
        own = self.costly_moves
        crews = replace(
            self.crews,
            heat=own.heat,
            steps_a_site=own.steps_a_site,
            steps=(self.crews.steps[0], own.most_steps),
            restarted_sites=own.restarted_sites,
            dropping=own.dropping,
            keeps_best=True,
            km_weight=own.km_weight,
            joins=own.joins,
        )
        if sites > self.search.few_sites:
            return replace(self, crews=crews)
        time, bound = replace(self.time, crews=own.crews_time), replace(self.bound, nearby=own.nearby)
        return replace(self, crews=crews, time=time, bound=bound)

"""Rule 17: a plan's flows as whole loads, and the loads as the trucks' shifts. `dispatch.py` is the way in.

Day 0 is the plan's first. The words, from the wood to the trucks:

    stop    A mill, site, storage or garage at which a truck may call.
    pile    One assortment at one site or storage.
    lot     Some wood of a pile for one order or storage, with the first and the last day on which it may go.
    lane    An origin and a destination between which the plan moves wood.
    stack   All that a truck carries from one pile for one order. The setting `stacks` limits their number.
    load    The lots that a truck carries at once, from one or more origins to one destination.
    duty    One truck on one day on which it may work.
    shift   The loads of a duty, in the order of driving. It begins and ends at the garage.
    trip    A load's place in a shift: its stops, its day and its truck, whatever wood is on it.
    roster  All the shifts, and the *waiting* loads, which have no truck.

The steps, each with its chief module first:

    1. Lay the plan over the case as it is now       matching, mismatches, cautions
    2. Turn its flows into lots                      wood, numbering, piles, lots, orders, windows
    3. Pack each lane's lots into loads              first_loads, packing, gathering
    4. Deal the loads to the duties, by annealing    exchange, holes, cycles, shift_costs, segments
    5. Deal the wood anew to the trips, by an LP     refilling, filling, possible_stacks, trimming
    6. Give the shifts their hours                   timetable, bays
    7. Bound their cost, and write the tables        bound, pooling, tables, summary, leftovers

`search.py` runs steps 3 to 6, and repeats 4 and 5 in rounds. A load's days are so narrow that any choice among them
obeys the rules of the wood, so steps 4 and 6 need not know those rules.
"""

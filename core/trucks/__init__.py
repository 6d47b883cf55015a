"""Rule 17: a plan's flows as whole loads, and the loads as the trucks' shifts. `dispatch.py` is the way in.

Day 0 is the trips' first. The words, from the wood to the trucks:

    stop    A mill, site, storage or garage at which a truck may call.
    pile    One assortment at one site or storage.
    lot     Some wood of a pile for one order or storage, with the first and the last day on which it may go.
    lane    An origin and a destination between which the plan moves wood.
    stack   All that a truck carries from one pile for one order. The setting `stacks` limits their number.
    load    The lots that a truck carries at once, from one or more origins to one destination.
    duty    One shift that a truck may work: a truck with two a day has two duties on each working day.
    shift   The loads of a duty, in the order of driving. It begins and ends at the garage.
    trip    A load's place in a shift: its stops, its day and its truck, whatever wood is on it.
    roster  All the shifts, and the *waiting* loads, which have no truck.

The steps, each with its chief module first:

    1. Lay the plan over the case as it is now       matching, mismatches, cautions
    2. Find what has gone before the first day       past, remnants
    3. Turn the plan's flows into lots               wood, numbering, piles, lots, orders, windows
    4. Pack each lane's lots into loads              first_loads, packing, gathering
    5. Deal the loads to the duties, and time them   routing/, fleet, gates
    6. Deal the wood anew to the trips, by an LP     refilling, filling, possible_stacks, trimming
    7. Bound their cost, and write the tables        bound, pooling, tables, summary, leftovers

`search.py` runs steps 4 to 6, and repeats 5 and 6 in rounds. A load's days are so narrow that any choice among them
obeys the rules of the wood, so step 5 need not know those rules.
"""

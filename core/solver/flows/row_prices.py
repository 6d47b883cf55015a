"""The rows' side of the method of multipliers: how their multipliers and their stiffness change between the passes."""

from __future__ import annotations

import numpy as np

from ..model.arrays import NONE, pick
from ..model.calendar import Harvest
from ..model.model import M3_TOLERANCE, ORDERS, PRIORITIES, Model
from .shifts import Tolls

_REWARD_SHARE = 0.2  # of a level's shortfall cost. That still outweighs any way, and prices have less far to go
_CUSHION = (
    1e-4  # the share by which the priorities aim too high, so that what stays unsettled does not leave them short
)
_LEAST_CUSHION = 0.01  # m³
_EXACT_RESIDUAL, _ROUGH_RESIDUAL = M3_TOLERANCE / 10, 0.01  # m³, of all rows together
_STEADY = 0.7  # a row drifts while it keeps this share of its residual from pass to pass
_LEAST_DRIFT = 1e-3  # money/m³ between its price and its multiplier
_BOOST, _MOST_BOOST = 2.0, 1e4  # on the stiffness of such a row, for each pass
_LEVEL_SIZE = 0.2  # of its target, as the size of a level's row
_FIRST_REWARD_STEP, _FASTER, _SLOWER = 0.05, 2.0, 0.4


def _cushion(volume: np.ndarray) -> np.ndarray:
    return np.where(volume > 0, np.maximum(_CUSHION * volume, _LEAST_CUSHION), 0)


class RowPrices:
    """A level's price is a *reward*. The prices of its full orders cancel most of that, so they move with it."""

    def __init__(self, model: Model, harvest: Harvest, wood: float, guess: np.ndarray) -> None:
        rows, orders = model.rows, model.network.orders
        self._model, self._levels, self._orders = model, rows[PRIORITIES], rows[ORDERS]
        room = np.where(rows.on_flows, rows.limits - rows.harvest_use(harvest), 1.0)
        self._size = 1 + np.minimum(np.abs(room), wood)
        self._size[self._levels] *= _LEVEL_SIZE
        self._boost, self._last_residuals = np.ones(len(rows)), np.zeros(len(rows))
        self._reward_step = np.zeros(orders.levels)

        # A level that must be full keeps its whole reward, because its row asks for more than can be had.
        room[self._levels] -= np.where(model.short, _cushion(model.targets), model.targets)
        self._overfill = np.where(pick(~model.short, orders.level, False), _cushion(orders.volume), 0)
        room[self._orders] += self._overfill
        fine = rows.fine.astype(float)
        fine[self._levels] = _REWARD_SHARE * model.shortfall_cost
        multiplier = self._first_multipliers(np.where(rows.on_flows, guess, 0.0), fine)
        self.tolls = Tolls(-room, multiplier, 1 / self._size, fine, multiplier.copy())

    def _first_multipliers(self, guess: np.ndarray, fine: np.ndarray) -> np.ndarray:
        """The reward of a level with a lowered target starts at the least that leaves its orders' net prices alone."""
        orders, reward = self._model.network.orders, guess[self._levels]
        needless = np.append(reward, 0)
        np.minimum.at(needless, np.where(orders.volume > 0, orders.level, NONE), guess[self._orders])
        rise = np.where(self._model.short, -needless[:-1], fine[self._levels] - reward)
        guess[self._levels] += rise
        guess[self._orders] += pick(rise, orders.level, 0)
        return np.clip(guess, 0, fine)

    @property
    def _residuals(self) -> np.ndarray:
        """(rows,) the excess, as far as it moves the price."""
        return np.asarray((self.tolls.price - self.tolls.multiplier) / self.tolls.stiffness)

    @property
    def is_settled(self) -> bool:
        """Whether the rows' use is as their prices ask, or so nearly that trimming the rest harms no priority."""
        model, orders = self._model, self._model.network.orders
        residual = np.abs(self._residuals).sum()
        if residual < _EXACT_RESIDUAL:
            return True
        sure = orders.volume + np.minimum(self.tolls.excess[self._orders] + self._overfill - residual, 0)
        sure_lowered = orders.by_level(orders.volume + self.tolls.excess[self._orders]) - residual
        is_met = np.where(model.short, sure_lowered, orders.by_level(np.maximum(sure, 0))) >= model.targets
        return bool(residual < _ROUGH_RESIDUAL and is_met.all())

    @property
    def desperate(self) -> np.ndarray:
        """For each order and then each level: whether it lacks wood though it bids its whole reward."""
        tolls, levels = self.tolls, self._levels
        orders = (self._overfill > 0) & (tolls.price[self._orders] == 0)
        return np.append(orders, self._model.short & (tolls.price[levels] == tolls.fine[levels]))

    @property
    def typical_stiffness(self) -> float:
        return float(np.median(self.tolls.stiffness[self._model.rows.on_flows]))

    def stiffen(self, relative: float) -> None:
        """Each row's price is to rise by this much if it is overdrawn by its size."""
        self.tolls.stiffness[:] = relative * self._boost / self._size
        self._reprice()

    def stiffen_to(self, least: float) -> None:
        np.maximum(self.tolls.stiffness, least, out=self.tolls.stiffness)
        self._reprice()

    def follow(self, step: float) -> None:
        """Move each multiplier this share of the way to its price."""
        self.tolls.multiplier[:] += step * (self.tolls.price - self.tolls.multiplier)
        self._reprice()

    def boost_drifting_rows(self) -> None:
        """A row whose use does not answer to its price has far to go, so it gets stiffer until it does."""
        residuals, last = self._residuals, self._last_residuals
        drifts = (residuals * last > _STEADY * last**2) & (np.abs(residuals) * self.tolls.stiffness > _LEAST_DRIFT)
        self._boost = np.clip(self._boost * np.where(drifts, _BOOST, 1 / _BOOST), 1, _MOST_BOOST)
        self._last_residuals = residuals

    def move_rewards(self) -> None:
        """Step the rewards of the lowered targets as in Rprop (Riedmiller and Braun 1993)."""
        tolls, orders, last = self.tolls, self._model.network.orders, self._reward_step
        is_full = tolls.price[self._orders] > 0
        lacking = tolls.excess[self._levels] + orders.by_level(np.where(is_full, tolls.excess[self._orders], 0))
        direction = np.where(self._model.short, np.sign(lacking), 0)
        length = np.where(
            last == 0, _FIRST_REWARD_STEP, np.abs(last) * np.where(direction * last > 0, _FASTER, _SLOWER)
        )
        reward = tolls.multiplier[self._levels]
        self._reward_step = step = np.clip(direction * length, -reward, tolls.fine[self._levels] - reward)
        tolls.multiplier[self._levels] += step
        tolls.multiplier[self._orders] += np.where(is_full, pick(step, orders.level, 0), 0)
        np.maximum(tolls.multiplier, 0, out=tolls.multiplier)
        self._reprice()

    def restore_limits(self) -> None:
        """From now on, an order's excess counts from its true volume."""
        self.tolls.excess[self._orders] += self._overfill

    def _reprice(self) -> None:
        tolls = self.tolls
        tolls.price[:] = np.minimum(np.maximum(tolls.multiplier + tolls.stiffness * tolls.excess, 0), tolls.fine)

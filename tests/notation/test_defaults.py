from itertools import product
from random import Random

from gosen.notation.defaults import plan_defaults

PRICE = 3


def saving(plan, wishes):
    changes = sum(one != other for one, other in zip(["a", *plan], plan, strict=False))
    granted = [
        saved for value, (values, saved) in zip(plan, wishes, strict=True) if value in values
    ]
    return sum(granted) - PRICE * changes


def test_no_other_plan_saves_more():
    dice = Random(0)
    for _ in range(50):
        wishes = [(dice.sample("abc", dice.randint(0, 2)), dice.randint(1, 4)) for _ in range(6)]
        best = max(saving(plan, wishes) for plan in product("abc", repeat=len(wishes)))
        assert saving(plan_defaults(wishes, lambda _: PRICE, "a"), wishes) == best

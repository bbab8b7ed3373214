"""The speller for mugene. It writes only what the original compiler of 2020 accepts."""

from gosen.dialects.mugene.speller.limits import CAPACITY, fit
from gosen.dialects.mugene.speller.page import spell
from gosen.notation.sheet import Speller

SPELLER = Speller(CAPACITY, spell, fit)

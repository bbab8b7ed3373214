"""The speller for MML2Q1."""

from gosen.dialects.mml2q1.speller.limits import CAPACITY, fit
from gosen.dialects.mml2q1.speller.page import spell
from gosen.notation.sheet import Speller

SPELLER = Speller(CAPACITY, spell, fit)

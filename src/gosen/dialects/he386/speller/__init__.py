"""The speller for HE386. A song that came from an EUP file keeps its banks and its wiring."""

from gosen.dialects.he386.speller.limits import CAPACITY, fit
from gosen.dialects.he386.speller.page import spell
from gosen.notation.sheet import Speller
from gosen.score.euphony import header

SPELLER = Speller(CAPACITY, spell, fit, header=header.FORMAT)

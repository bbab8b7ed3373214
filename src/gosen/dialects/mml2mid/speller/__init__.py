"""The speller for mml2mid. It writes only what the original compiler, version 5.30b, accepts."""

from gosen.dialects.mml2mid.speller.page import CAPACITY, spell
from gosen.notation.sheet import Speller

SPELLER = Speller(CAPACITY, spell)

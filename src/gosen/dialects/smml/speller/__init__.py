"""The speller for smml. It writes only what the original of 2014 plays as Gosen does."""

from gosen.dialects.smml.speller.limits import CAPACITY, fit
from gosen.dialects.smml.speller.page import spell
from gosen.dialects.smml.syntax.steps import BEAT
from gosen.notation.sheet import Speller

SPELLER = Speller(CAPACITY, spell, fit, lead_in=BEAT)

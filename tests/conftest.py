"""The tests expect English, on any machine. Those of another language ask for it."""

import os

os.environ["GOSEN_LANG"] = "en"

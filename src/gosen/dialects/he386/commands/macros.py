"""The rows for repeats, macros and sweeps, which are expanded as text and so have no actions."""

from gosen.dialects.he386.syntax import scanner
from gosen.dialects.he386.syntax.sweeps import ARGUMENTS
from gosen.dialects.he386.table import TABLE
from gosen.dialects.table import Argument
from gosen.system.typing import Final

topic: Final = TABLE.topic("macros")
topic.add(
    "(",
    scanner.REPEAT_COUNT,
    help="Repeat the text up to `)`: twice, or as often as the number after it says.",
    example="(c (de)3)",
)
topic.add(
    "$",
    Argument("name"),
    Argument("(text)", optional=True),
    help="Expand a macro, and add the text to it. `$00` to `$FF` are hexadecimal numbers.",
    example="#define KICK n$24\n$KICK $KICK(%48)",
)

sweep: Final = TABLE.topic("sweeps")
sweep.add(
    "$slide",
    *ARGUMENTS["slide"],
    help="Play the note in pieces of that length, the command's value going from start to end.",
    example="$slide(%c,e,64,16,&,x,15,-15)",
)
sweep.add(
    "$cho",
    *ARGUMENTS["cho"],
    help="Bend a string: `$slide` with the command `u`, tied.",
    example="$cho(g,64,8,x^2,-1364,0)",
)
sweep.add(
    "$wave",
    *ARGUMENTS["wave"],
    help="Swing the command's value around the centre, by `speed` degrees a piece.",
    example="$wave(v#,c,32,24,,sin,80,16,30)",
)
sweep.add(
    "$vib",
    *ARGUMENTS["vib"],
    help="Vibrato: `$wave` with the command `u`, tied.",
    example="$vib(a,64,32,sin,0,200,45)",
)
sweep.add(
    "$swave",
    *ARGUMENTS["swave"],
    help="A slide and a wave together. The length is the whole note's; the pieces are a wave's.",
    example="$swave(u,c,1,8,6,&,x,0,682,sin,300,0,0,%70,)",
)

import pytest

import gosen
from tests.support import printed, run


def test_the_version_names_the_build():
    is_plain = gosen.score.track.__file__.endswith(".py")
    build = "plain Python" if is_plain else "compiled with mypyc"
    assert printed(run("--version").stdout) == f"gosen {gosen.__version__} ({build})\n"


def test_a_misspelt_command_gets_a_suggestion():
    done = run("biuld")
    assert done.returncode == 2
    assert done.stderr == 'gosen: error: there is no command "biuld"; did you mean "build"?\n'


def test_a_song_in_place_of_a_command_gets_the_whole_call():
    done = run("my song.mml", "-o", "a.mid")
    assert done.stderr.endswith('; to compile a song, run: gosen build "my song.mml" -o a.mid\n')


@pytest.mark.parametrize("command", gosen.dialects.NAMES)
def test_every_classic_command_has_a_version(command):
    done = run(command, "--version")
    assert (done.returncode, done.stdout.split()[:2]) == (0, [b"gosen", gosen.__version__.encode()])


@pytest.mark.parametrize(
    "command", ["build", "check", "play", "studio", "decompile", "lsp", *gosen.dialects.NAMES]
)
def test_every_command_has_help(command):
    done = run(command, "--help")
    assert done.returncode == 0
    assert command in printed(done.stdout)

import subprocess
import sysconfig
from pathlib import Path

import pytest

import retra


@pytest.fixture(scope="session")
def checkout():
    return Path(__file__).parents[2]


@pytest.fixture(scope="session")
def program():
    """Runs the `retra` that was installed with the package, and returns what it prints."""

    def run(*arguments, text=""):
        command = [Path(sysconfig.get_path("scripts"), "retra"), *arguments]
        return subprocess.check_output(command, input=text, encoding="utf-8")

    return run


@pytest.fixture(scope="session")
def train(checkout):
    return checkout / "samples/train.txt"


@pytest.fixture(scope="session")
def gold(checkout):
    return checkout / "samples/test.txt"


@pytest.fixture(scope="session")
def model(train):
    return retra.Model.train(train)


@pytest.fixture(scope="session")
def tagger(model, train):
    return model.build("s+n1", text=train)


@pytest.fixture(scope="session")
def nouns():
    return retra.Transducer.compile('[{cat} | {fox}] ["+Sg":0 | "+Pl":s::1] .o. [..] -> e || x _ s')

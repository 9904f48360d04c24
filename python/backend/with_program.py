"""maturin's build backend, with the `retra` program added to the wheel.

maturin packs an extension module or a program, not both. A Python script would not do in the
program's place: `retra link` makes links to the running executable, and a makefile that calls
those hundreds of times should not start Python for each.
"""

import json
import os
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_wheel",
]

# maturin packs this folder if it exists, and pip puts its scripts on the PATH.
DATA = Path("retra._retra.data")

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def build_program() -> str:
    """Builds the program, and returns its path."""
    if shutil.which("cargo") is None:
        raise SystemExit("error: building retra needs Rust, but `cargo` is not on the PATH")
    manifest = maturin.get_config().get("manifest-path", "Cargo.toml")
    command = ["cargo", "build", "--release", "--locked", "--manifest-path", manifest]
    # With both packages named, the library is compiled just as the module will need it.
    command += ["--package", "retra", "--package", "retra-python", "--bin", "retra"]
    command += ["--message-format", "json-render-diagnostics"]
    messages = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()
    (program,) = filter(None, (json.loads(line).get("executable") for line in messages))
    return str(program)


@contextmanager
def staged_program() -> Iterator[None]:
    scripts = DATA / "scripts"
    scripts.mkdir(parents=True, exist_ok=True)
    try:
        shutil.copy(build_program(), scripts)
        yield
    finally:
        shutil.rmtree(DATA)


def build_wheel(
    wheel_directory: str,
    config_settings: Mapping[str, object] | None = None,
    metadata_directory: str | None = None,
) -> str:
    with staged_program():
        return maturin.build_wheel(wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str,
    config_settings: Mapping[str, object] | None = None,
    metadata_directory: str | None = None,
) -> str:
    with staged_program():
        return maturin.build_editable(wheel_directory, config_settings, metadata_directory)

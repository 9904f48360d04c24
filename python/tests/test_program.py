import subprocess

import retra


def test_program_and_package_have_one_version(program):
    assert program("--version").split()[:2] == ["retra", retra.__version__]


def test_program_reads_what_the_package_saves(program, nouns, tmp_path):
    nouns.save(tmp_path / "nouns.retra")
    assert program("lookup", tmp_path / "nouns.retra", text="foxes\n").split() == [
        "foxes",
        "fox+Pl",
    ]


def test_links_stand_in_for_other_programs(program, tmp_path):
    program("link", tmp_path)
    built = subprocess.check_output([tmp_path / "hfst-regexp2fst"], input=b"a:b\n")
    assert built.startswith(b"HFST")
    assert retra.Transducer.from_bytes(built).apply_down("a") == ["b"]

import doctest
import re

import nbclient
import nbformat

import retra


def test_examples_in_the_manual(checkout, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(checkout / "samples")
    monkeypatch.chdir(tmp_path)
    manual = (checkout / "docs/python.md").read_text()
    examples = "\n".join(re.findall(r"```pycon\n(.*?)```", manual, re.DOTALL))
    test = doctest.DocTestParser().get_doctest(examples, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert attempted
    assert not failed


def test_notebook_runs_and_draws(checkout, tmp_path):
    notebook = nbformat.read(checkout / "python/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/svg+xml" in output.get("data", {}) for output in outputs)
    assert not [output for output in outputs if output.get("name") == "stderr"]


def test_all_that_is_public_has_a_docstring():
    public = [getattr(retra, name) for name in retra.__all__ if name != "__version__"]
    for each in [retra.Transducer, retra.Lookup, retra.Session, retra.Model, retra.Tagger]:
        public += [getattr(each, name) for name in dir(each) if not name.startswith("_")]
    assert [each for each in public if not each.__doc__] == []

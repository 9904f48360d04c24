"""The exceptions and warnings, which the extension module fills in."""


class _Diagnostic:
    message: str = ""
    """What is wrong, without the excerpt that `str()` shows."""
    file: str | None = None
    """The file, or a name such as `<expression>`."""
    line: int | None = None
    """Counted from 1."""
    column: int | None = None
    """In characters, counted from 1."""
    help: str | None = None
    """What was probably meant, or what to do next."""


class Error(_Diagnostic, Exception):
    """What went wrong and where. `str()` gives the message as the `retra` program shows it."""

    __module__ = "retra"


class InputError(Error, ValueError):
    """A grammar, a corpus or the content of a file is at fault."""

    __module__ = "retra"


class TooLargeError(Error):
    """A network grew past the `size_budget`."""

    __module__ = "retra"


class FileError(Error, OSError):
    """Reading or writing failed."""

    __module__ = "retra"


class MissingFileError(FileError, FileNotFoundError):
    """A file or its folder does not exist."""

    __module__ = "retra"


class RetraWarning(_Diagnostic, UserWarning):
    """There is a result, but it may not be what was meant."""

    __module__ = "retra"

    name: str | None = None
    """The kind of warning, such as `unused-lexicon`."""


class Note(RetraWarning):
    """Worth knowing, but no sign of a mistake."""

    __module__ = "retra"

import pytest

from retra import Transducer

NAMES = {
    "A": Transducer.compile("a | b | {ab}"),
    "B": Transducer.compile("b | c"),
    "T": Transducer.compile("a:x | b:y c"),
    "U": Transducer.compile("a:z | c:x"),
}
A, B, T, U = NAMES.values()


@pytest.mark.parametrize(
    ("expression", "build"),
    [
        ("A | B", lambda: A | B),
        ("A & B", lambda: A & B),
        ("A - B", lambda: A - B),
        ("A B", lambda: A + B),
        ("A .o. T", lambda: A @ T),
        ("~A", lambda: ~A),
        ("A^3", lambda: A**3),
        ("A | B | T", lambda: A.union(B, T)),
        ("A B T", lambda: A.concatenate(B, T)),
        ("A .o. T .o. U.i", lambda: A.compose(T, U.invert())),
        ("T .O. x", lambda: T.compose_leniently(Transducer.compile("x"))),
        ("A .x. B", lambda: A.cross_product(B)),
        ("T .P. U", lambda: T.priority_union(U)),
        ("T .p. U", lambda: T.priority_union(U, "lower")),
        ("A / B", lambda: A.ignore(B)),
        ("A <> B", lambda: A.shuffle(B)),
        ("B | b | B b", lambda: A.substitute("a", B)),
        ("A*", A.star),
        ("A+", A.plus),
        ("(A)", A.optional),
        ("A^{1,2}", lambda: A.repeat(1, 2)),
        ("A^>1", lambda: A.repeat(2)),
        ("T.i", T.invert),
        ("T.r", T.reverse),
        ("T.u", lambda: T.project("upper")),
        ("T.l", lambda: T.project("lower")),
        ("$A", A.containing),
        ("A", A.minimize),
        ("[A]::1.5", lambda: A.weigh(1.5)),
        ("A", lambda: A.weigh(1.5).unweighted()),
        ("B", lambda: (A.weigh(1) | B).shortest_paths(2)),
    ],
)
def test_agrees_with_the_expression(expression, build):
    assert build().is_equivalent(Transducer.compile(expression, NAMES))


def test_eliminating_flags():
    flagged = Transducer.compile('["@P.F.x@" a | b] "@R.F.x@"')
    assert flagged.eliminate_flags().is_equivalent(Transducer.compile("a"))


def test_questions():
    assert not A.is_equivalent(B)
    assert (B.state_count, B.arc_count, B.path_count, B.symbols) == (2, 2, 2, ["b", "c"])
    assert B.star().path_count is None
    assert (A.is_cyclic(), A.star().is_cyclic()) == (False, True)
    assert (A.is_empty(), (A - A).is_empty()) == (False, True)
    assert (A.is_acceptor(), T.is_acceptor()) == (True, False)
    assert (T.is_functional(), (T | U).is_functional()) == (True, False)
    assert (A.has_weights(), A.weigh(2).has_weights()) == (False, True)
    assert (A.weigh(2).least_weight(), (A - A).least_weight()) == (2, None)
    assert repr(B) == "<retra.Transducer: 2 states, 2 arcs, 2 paths>"

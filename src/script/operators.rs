//! Help on the operators of regular expressions.

pub struct Operator {
    pub name: &'static str,
    pub usage: &'static str,
    /// What a user may type after `help`, separated by spaces.
    pub signs: &'static str,
    pub summary: &'static str,
    /// A script that shows the operator at work; a test runs it.
    pub example: &'static str,
}

impl Operator {
    pub fn is_called(&self, topic: &str) -> bool {
        self.name == topic || self.signs.split(' ').any(|sign| sign == topic)
    }
}

#[rustfmt::skip]
pub const OPERATORS: &[Operator] = &[
    Operator {
        name: "concatenation", usage: "A B", signs: "",
        summary: "A word of A followed by a word of B.",
        example: "regex c a t;\nprint words",
    },
    Operator {
        name: "union", usage: "A | B", signs: "| ∪ ∨",
        summary: "The words of either.",
        example: "regex {cat} | {dog};\nprint words",
    },
    Operator {
        name: "intersection", usage: "A & B", signs: "& ∩ ∧",
        summary: "The words of both.",
        example: "regex [a | b] & [b | c];\nprint words",
    },
    Operator {
        name: "difference", usage: "A - B", signs: "-",
        summary: "The words of A that are not in B.",
        example: "regex [a | b] - a;\nprint words",
    },
    Operator {
        name: "grouping", usage: "[A]", signs: "[ ] []",
        summary: "A as one operand. `[]` is the empty string.",
        example: "regex [a | b] c;\nprint words",
    },
    Operator {
        name: "option", usage: "(A)", signs: "( ) ()",
        summary: "A or the empty string.",
        example: "regex {cat} (s);\nprint words",
    },
    Operator {
        name: "string", usage: "{abc}", signs: "{ } {}",
        summary: "One symbol for each character.",
        example: "regex {cat};\nprint sigma",
    },
    Operator {
        name: "quotation", usage: "\"abc\"", signs: "\" \"\"",
        summary: "One symbol, whatever its characters.",
        example: "regex \"+Pl\";\nprint sigma",
    },
    Operator {
        name: "escape", usage: "%c", signs: "%",
        summary: "The next character as an ordinary one.",
        example: "regex %+ %0;\nprint words",
    },
    Operator {
        name: "empty string", usage: "0", signs: "0 ε",
        summary: "The string with no symbols.",
        example: "regex a:0 b;\napply down ab",
    },
    Operator {
        name: "any symbol", usage: "?", signs: "? Σ",
        summary: "Any one symbol, also one that the network has never seen.",
        example: "regex ? a;\napply up xa",
    },
    Operator {
        name: "empty language", usage: "∅", signs: "∅",
        summary: "No word at all.",
        example: "regex ∅;\ntest null",
    },
    Operator {
        name: "comment", usage: "# text", signs: "# !",
        summary: "Ignored to the end of the line. `!` does the same.",
        example: "regex a # the first letter\n  b;\nprint words",
    },
    Operator {
        name: "star", usage: "A*", signs: "*",
        summary: "A repeated any number of times.",
        example: "regex a*;\nprint words 3",
    },
    Operator {
        name: "plus", usage: "A+", signs: "+",
        summary: "A repeated one or more times.",
        example: "regex a+;\nprint words 3",
    },
    Operator {
        name: "power", usage: "A^n  A^{m,n}  A^<n  A^>n", signs: "^ ^< ^> ^{",
        summary: "A repeated n times, m to n times, fewer than n times, or more.",
        example: "regex a^{2,3};\nprint words",
    },
    Operator {
        name: "complement", usage: "~A", signs: "~ ¬",
        summary: "Every string that is not in A.",
        example: "regex ~a;\napply up a\napply up aa",
    },
    Operator {
        name: "term complement", usage: "\\A", signs: "\\",
        summary: "Any one symbol that is not in A.",
        example: "regex \\a;\napply up a\napply up b",
    },
    Operator {
        name: "containment", usage: "$A  $.A  $?A", signs: "$ $. $?",
        summary: "The strings that contain A: at all, exactly once, or at most once.",
        example: "regex $.a;\napply up bab\napply up baa",
    },
    Operator {
        name: "ignore", usage: "A / B  A ./. B", signs: "/ ./.",
        summary: "A with words of B put in anywhere, or only inside.",
        example: "regex {ab} / x;\napply up xaxb",
    },
    Operator {
        name: "quotient", usage: "A /// B  A \\\\\\ B  A /\\/ B", signs: "/// \\\\\\ /\\/",
        summary: "A without an ending in B; B without a beginning in A; A without interleaved symbols of B.",
        example: "regex {cats} /// s;\nprint words",
    },
    Operator {
        name: "precedence", usage: "A < B  A > B", signs: "< > ≺ ≻",
        summary: "No B comes before an A; no A comes before a B.",
        example: "regex a < b;\napply up ab\napply up ba",
    },
    Operator {
        name: "shuffle", usage: "A <> B", signs: "<> ∥",
        summary: "The words of A and B interleaved in every way.",
        example: "regex {ab} <> x;\nprint words",
    },
    Operator {
        name: "implication", usage: "A → B  A ↔ B", signs: "→ ↔",
        summary: "`~A | B`, and the same both ways.",
        example: "regex a → b;\napply up a\napply up c",
    },
    Operator {
        name: "pair", usage: "A:B", signs: ":",
        summary: "A on the upper side and B on the lower; it binds tightly.",
        example: "regex {go}:{went};\napply down go",
    },
    Operator {
        name: "cross product", usage: "A .x. B", signs: ".x. ×",
        summary: "Every word of A paired with every word of B; it binds loosely.",
        example: "regex a | b .x. x;\nprint pairs",
    },
    Operator {
        name: "weight", usage: "A::n  $::n[A]", signs: ":: $::",
        summary: "A at the cost n; or any string, at the cost n for each A in it.",
        example: "regex a::1 b::0.5;\nprint least-weight",
    },
    Operator {
        name: "composition", usage: "A .o. B", signs: ".o. ∘",
        summary: "The output of A is the input of B.",
        example: "regex a -> b .o. b -> c;\napply down a",
    },
    Operator {
        name: "lenient composition", usage: "A .O. B", signs: ".O.",
        summary: "`A .o. B`, but A alone for the words that B would lose.",
        example: "regex [a:x | b:y] .O. x:z;\nprint pairs",
    },
    Operator {
        name: "priority union", usage: "A .P. B  A .p. B", signs: ".P. .p.",
        summary: "A, and B for the upper (or lower) words that A lacks.",
        example: "regex a:x .P. [a:y | b:z];\nprint pairs",
    },
    Operator {
        name: "side difference", usage: "A .-u. B  A .-l. B", signs: ".-u. .-l.",
        summary: "A without the paths whose upper (or lower) word is one of B's.",
        example: "regex [a:x | b:y] .-u. a;\nprint pairs",
    },
    Operator {
        name: "projection", usage: "A.u  A.l", signs: ".u .l .1 .2 ₁ ₂",
        summary: "The upper side and the lower side. `.1` and `.2` are the same.",
        example: "regex [a:b].l;\nprint words",
    },
    Operator {
        name: "inversion", usage: "A.i", signs: ".i ⁻¹",
        summary: "A with its sides exchanged.",
        example: "regex [a:b].i;\nprint words",
    },
    Operator {
        name: "reversal", usage: "A.r", signs: ".r",
        summary: "Every word of A backwards.",
        example: "regex {abc}.r;\nprint words",
    },
    Operator {
        name: "flag elimination", usage: "A.f", signs: ".f",
        summary: "A with its flag diacritics built into the paths.",
        example: "regex [\"@P.N.pl@\" a \"@R.N@\"].f;\nprint sigma",
    },
    Operator {
        name: "levels", usage: "A.1L  A.2L  <a,b>", signs: ".1L .2L <,>",
        summary: "Each pair `a:b` as the one symbol `<a,b>`, and back.",
        example: "regex [a:b c].1L;\nprint words",
    },
    Operator {
        name: "substitution", usage: "`[A, s, t]", signs: "`",
        summary: "A with the symbol t in place of s.",
        example: "regex `[a b, a, x];\nprint words",
    },
    Operator {
        name: "merge", usage: "A .m>. B  B .<m. A", signs: ".m>. .<m.",
        summary: "The symbols of A fill the places in B that name a `list`.",
        example: "list V a i;\nregex {ai} .m>. {kVtVb};\nprint words",
    },
    Operator {
        name: "replacement", usage: "A -> B  A <- B  A <-> B", signs: "-> <- <->",
        summary: "Every upper A becomes B; every lower B comes from A; both.",
        example: "regex a -> b;\napply down cat",
    },
    Operator {
        name: "optional replacement", usage: "A (->) B", signs: "(->) (<-) (<->)",
        summary: "Each A may become B. Round brackets make any arrow optional.",
        example: "regex a (->) b;\napply down cat",
    },
    Operator {
        name: "directed replacement", usage: "A @-> B  @>  ->@  >@", signs: "@-> @> ->@ >@ <-@ <@ @<- @< (@->)",
        summary: "Replace the longest or shortest matches from the left, or from the right.",
        example: "regex a+ @-> x;\napply down baab",
    },
    Operator {
        name: "context", usage: "A -> B || L _ R", signs: "|| _ // \\\\ \\/ |||",
        summary: "Replace between L and R in the input. With `//` L is read in the output, with `\\\\` R is, with `\\/` both are.",
        example: "regex N -> m || _ p;\napply down NaNpa",
    },
    Operator {
        name: "word edge", usage: ".#.", signs: ".#.",
        summary: "The start or the end of the word, in a context.",
        example: "regex d -> t || _ .#.;\napply down dad",
    },
    Operator {
        name: "parallel rules", usage: "A -> B , C -> D", signs: ", ,,",
        summary: "Rules that apply at once. After `,,` a rule has contexts of its own.",
        example: "regex a -> b, b -> a;\napply down abba",
    },
    Operator {
        name: "insertion", usage: "[..] -> B  [. A .] -> B", signs: "[..] [. .]",
        summary: "The empty string matches once at each place.",
        example: "regex [..] -> e || s _ s;\napply down buss",
    },
    Operator {
        name: "markup", usage: "A -> L ... R", signs: "...",
        summary: "Keep each match, and put L and R around it.",
        example: "regex a+ @-> %[ ... %];\napply down baab",
    },
    Operator {
        name: "restriction", usage: "A => L _ R", signs: "=>",
        summary: "The strings in which every A stands in one of the contexts.",
        example: "regex q => _ u;\napply up quit\napply up qat",
    },
    Operator {
        name: "inclusion", usage: "@\"f\"  @txt\"f\"  @re\"f\"", signs: "@ @bin @txt @stxt @re @pl",
        summary: "The network in a file: binary, a word list or an expression; `@stxt` spaced text; `@pl` Prolog.",
        example: "regex @txt\"words.txt\" s;\nprint words",
    },
    Operator {
        name: "function call", usage: "F(A, B)", signs: "",
        summary: "The body of a function that `define F(X, Y)` gave, with these arguments.",
        example: "define Twice(X) X X;\nregex Twice(a b);\nprint words",
    },
    Operator {
        name: "for each symbol", usage: "_union(x, A, B)", signs: "_union _intersect",
        summary: "The union of B, with x standing for each symbol of A in turn. `_intersect` intersects.",
        example: "regex _union(x, a | b, x x);\nprint words",
    },
    Operator {
        name: "tests", usage: "_isfunctional(A)", signs: "_isfunctional _isidentity _isunambiguous",
        summary: "Not empty if the test holds; also `_isidentity` and `_isunambiguous`.",
        example: "regex _isfunctional(a:x | a:y);\ntest null",
    },
    Operator {
        name: "ambiguity", usage: "_ambdom(A)", signs: "_ambdom _ambpart _unambpart _notid",
        summary: "The inputs with several paths; `_ambpart` is A on those, `_unambpart` on the rest; `_notid` gives the inputs that change.",
        example: "regex _ambdom(a:x | a:y | b);\nprint words",
    },
    Operator {
        name: "reduplication", usage: "_eq(A, L, R)", signs: "_eq",
        summary: "The paths of A whose stretches between the symbols L and R are all equal.",
        example: "regex _eq([l [a | b] r]^2, l, r);\nprint words",
    },
    Operator {
        name: "relabelling", usage: "_sublabel(A, s, B)", signs: "_sublabel _lm _flatten",
        summary: "A with B in place of the symbol s. `_lm(A)` splits symbols into letters; `_flatten(A, e)` writes pairs as two symbols.",
        example: "regex _sublabel(t V, V, a | e);\nprint words",
    },
    Operator {
        name: "closing", usage: "_close(A)", signs: "_close _closeu",
        summary: "A without its arcs for unknown symbols; `_closeu` keeps the identity arcs.",
        example: "regex _close(a | ?);\nprint words",
    },
    Operator {
        name: "states", usage: "_addloop(A, B)", signs: "_addloop _addfinalloop _addnonfinalloop _allfinal",
        summary: "A with loops of B on all states, or on the final or the other ones. `_allfinal(A)` makes every state final.",
        example: "regex _allfinal({ab});\nprint words",
    },
];

//! The spelling of a flag diacritic.

/// What a flag does with its feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    /// `@P.F.v@`: set the feature to the value.
    Set,
    /// `@N.F.v@`: set the feature to anything but the value.
    SetOther,
    /// `@U.F.v@`: set the feature to the value, unless it already excludes it.
    Unify,
    /// `@R.F.v@`: go on only if the feature has the value; `@R.F@`: only if it is set.
    Require,
    /// `@D.F.v@`: stop if the feature may have the value; `@D.F@`: if it is set.
    Disallow,
    /// `@D.F.v@` as HFST reads it: stop only if the feature has just that value.
    DisallowExactly,
    /// `@C.F@`: unset the feature.
    Clear,
    /// `@E.F.G@`: go on only if two features are set alike.
    Equal,
}

/// A flag diacritic, taken apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag<'a> {
    pub operator: Operator,
    pub feature: &'a str,
    /// For [`Operator::Equal`], the second feature.
    pub value: Option<&'a str>,
}

impl<'a> Flag<'a> {
    /// Reads a symbol as a flag, if it is one.
    pub fn parse(symbol: &'a str) -> Option<Self> {
        let mut fields = symbol.strip_prefix('@')?.strip_suffix('@')?.split('.');
        let (letter, feature, value) = (fields.next()?, fields.next()?, fields.next());
        if feature.is_empty() || value == Some("") || fields.next().is_some() {
            return None;
        }
        let operator = match (letter, value) {
            ("P", Some(_)) => Operator::Set,
            ("N", Some(_)) => Operator::SetOther,
            ("U", Some(_)) => Operator::Unify,
            ("E", Some(_)) => Operator::Equal,
            ("R", _) => Operator::Require,
            ("D", _) => Operator::Disallow,
            ("C", None) => Operator::Clear,
            _ => return None,
        };
        Some(Flag {
            operator,
            feature,
            value,
        })
    }
}

/// Whether a symbol is a flag diacritic.
pub fn is_flag(symbol: &str) -> bool {
    Flag::parse(symbol).is_some()
}

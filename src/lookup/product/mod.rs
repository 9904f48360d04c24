//! Lookup through two networks that are composed only as far as a word leads: an error model and a
//! lexicon, say, whose whole composition would be vast.
//!
//! The search is Dijkstra's over a position in the word, a state of each network, and what has been
//! written. Weights are pushed first, so each path is charged as early as possible for what it must
//! still pay, and results come lightest first.

mod places;
mod search;
mod stage;

use self::places::Places;
use self::search::Frontier;
use self::stage::Stage;
use super::Style;
use super::results::{Cut, Results, Selection};
use super::tokenizer::{Token, Tokenizer, input_symbols};
use fst::flags::FlagTable;
use fst::{Engine, Network, Result, Side, Symbol};

pub struct Product {
    tokenizer: Tokenizer,
    first: Stage,
    second: Stage,
    /// Those of the second stage. The first has none left.
    flags: FlagTable,
    /// By symbol, what is written for it.
    texts: Vec<String>,
}

/// Buffers that one thread uses for word after word.
#[derive(Default)]
pub struct ProductScratch {
    tokens: Vec<Token>,
    places: Places,
    frontier: Frontier,
}

impl Product {
    /// For the composition of `networks`, read from the `input` side. All but the one that is applied
    /// last are composed now. It fails if a cycle has a negative weight.
    pub fn new(engine: &Engine, networks: &[Network], input: Side) -> Result<Product> {
        // The search needs no deterministic stages, and an error model is costly to make so.
        let built = engine.as_built();
        let mut stages = networks.to_vec();
        if input == Side::Lower {
            stages = stages
                .iter()
                .rev()
                .map(|network| built.invert(network))
                .collect::<Result<_>>()?;
        }
        let second = stages.pop().unwrap_or_else(Network::universal);
        let without_flags = stages.iter().map(|stage| built.obey_flags(stage));
        let first = without_flags
            .reduce(|first, next| engine.minimize_if_cheap(built.compose(&first?, &next?)?));
        let first = first.unwrap_or_else(|| Ok(Network::universal()))?;
        let names: Vec<&str> = first.symbols().chain(second.symbols()).collect();
        let expand = |network| engine.expand(&engine.extend_alphabet(network, &names)?);
        let (plain_first, plain_second) = (expand(&first)?, expand(&second)?);
        let flags = FlagTable::new(&plain_second);
        let symbols = (0..plain_second.symbol_count()).map(Symbol::from_index);
        Ok(Product {
            tokenizer: Tokenizer::new(&input_symbols(&plain_first, Side::Upper)),
            first: Stage::new(engine, &plain_first, &flags, true)?,
            second: Stage::new(engine, &plain_second, &flags, false)?,
            texts: symbols
                .map(|symbol| Style::default().symbol(&plain_second, symbol).into_owned())
                .collect(),
            flags,
        })
    }

    /// Adds the results of a word that are wanted, and says why if they are not all.
    pub(super) fn search(
        &self,
        word: &str,
        selection: Selection,
        scratch: &mut ProductScratch,
        results: &mut Results,
    ) -> Option<Cut> {
        if u32::try_from(word.len()).is_err() {
            return Some(Cut::Abandoned);
        }
        let ProductScratch {
            tokens,
            places,
            frontier,
        } = scratch;
        self.tokenizer.split(word, false, tokens);
        places.clear();
        search::Search {
            product: self,
            word,
            tokens,
            places,
            frontier,
            selection,
        }
        .run(results)
    }
}

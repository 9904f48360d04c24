//! The tagger file: a header, sections that each begin with their length, and a checksum.
//!
//! It holds the networks for scripts and the tables for tagging, so that neither reader has to
//! make the one from the other.

use std::borrow::Cow;
use std::io::{BufWriter, Read, Write};

use flate2::Compression;
use flate2::bufread::GzDecoder;
use flate2::write::GzEncoder;

use super::classifier::{Classifier, Letters};
use super::compiled_tagger::CompiledTagger;
use super::local_rules::LocalRules;
use super::tagger_networks::{Origin, TaggerNetworks};
use super::transducer_cascade::{Stage, TransducerCascade};
use crate::Class;
use crate::hmm::Model;
use crate::networks::Selection;
use crate::words::Lexicon;
use formats::bytes::{Bytes, Output};
use formats::{Error, Result, Stored, read_native, write_native};
use fst::Engine;
use lookup::sequential::{END, Lockstep, REJECTED, Runner, Table, Window};

const MAGIC: &[u8; 14] = b"\x89retra tagger\n";
/// Stored like the tables, in the writer's byte order, so that it also tells that order.
const VERSION: u16 = 2;
const GUESSER: &str = "Guesser";
const RULES: &str = "rules";
const LOCAL_RULES: &str = "local rules";
const PHRASES: &str = "phrases";

/// Whether these bytes begin as a tagger file does, of any version.
pub fn is_tagger_file(bytes: &[u8]) -> bool {
    !bytes.is_empty() && (bytes.starts_with(MAGIC) || MAGIC.starts_with(bytes))
}

struct Writer<'a>(Output<'a>);

impl Writer<'_> {
    fn section(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.0.section(bytes)?)
    }

    /// A section that says what kind of thing follows, and the sections of that.
    fn labelled(&mut self, kind: &str, sections: &[&[u8]]) -> Result<()> {
        self.section(kind.as_bytes())?;
        sections.iter().try_for_each(|bytes| self.section(bytes))
    }

    fn strings<'s>(&mut self, strings: impl Iterator<Item = &'s str>) -> Result<()> {
        let terminated = strings.flat_map(|string| string.bytes().chain([0xFF]));
        self.section(&terminated.collect::<Vec<u8>>())
    }

    fn classifier(&mut self, classifier: &Classifier) -> Result<()> {
        match classifier {
            Classifier::Listed(lexicon) => {
                let words = lexicon.sorted();
                let classes: Vec<Class> = words.iter().map(|&(_, class)| class).collect();
                self.section(b"listed")?;
                self.strings(words.iter().map(|(word, _)| word.as_str()))?;
                self.section(bytemuck::cast_slice(&classes))
            }
            Classifier::Spelled(letters, table) => {
                let letters = [letters.named.as_bytes()];
                self.labelled("spelled", &[&letters[..], &table.to_bytes()].concat())
            }
        }
    }

    fn origin(&mut self, origin: Option<Origin>) -> Result<()> {
        let Some(Origin { text, selection }) = origin else {
            return self.section(&[]);
        };
        let (min_frequency, words) = (selection.min_frequency.into(), selection.words as u64);
        let numbers = [text.into(), min_frequency, words].map(u64::to_le_bytes);
        self.section(numbers.as_flattened())
    }

    fn networks(&mut self, engine: &Engine, networks: &TaggerNetworks) -> Result<()> {
        let stored = [("Lexicon", &networks.lexicon)]
            .into_iter()
            .chain(networks.guesser.iter().map(|network| (GUESSER, network)))
            .chain([("Tagger", &networks.transducer)])
            .chain(networks.rules.iter().map(|network| (RULES, network)))
            .chain(networks.phrases.iter().map(|network| (PHRASES, network)))
            .map(|(name, network)| Stored::new(name, network.clone()));
        // Tagging does not need them, and they would be most of the file.
        let mut packed = BufWriter::new(GzEncoder::new(Vec::new(), Compression::new(2)));
        write_native(engine, &stored.collect::<Vec<_>>(), &mut packed)?;
        let encoder = packed.into_inner().map_err(|error| error.into_error())?;
        self.section(&encoder.finish()?)
    }

    fn runner(&mut self, runner: &Runner) -> Result<()> {
        match runner {
            Runner::Table(table) => self.labelled("table", &table.to_bytes()),
            Runner::Window(window) => self.labelled("window", &window.to_bytes()),
            Runner::Lockstep(lockstep) => self.labelled("lockstep", &lockstep.to_bytes()),
        }
    }

    fn cascade(&mut self, cascade: &TransducerCascade) -> Result<()> {
        self.strings(cascade.marks.iter().map(String::as_str))?;
        self.runner(&cascade.transducer)?;
        for stage in &cascade.rules {
            match stage {
                Stage::Table(rules) => {
                    self.section(RULES.as_bytes())?;
                    self.runner(rules)?;
                }
                Stage::Local(rules) => self.labelled(LOCAL_RULES, &rules.to_bytes())?,
            }
        }
        if let Some(phrases) = &cascade.phrases {
            self.section(PHRASES.as_bytes())?;
            self.runner(phrases)?;
        }
        Ok(())
    }
}

impl TaggerNetworks {
    /// Writes the tagger file. `compiled` must have been made from these networks.
    pub fn write(
        &self,
        engine: &Engine,
        compiled: &CompiledTagger,
        out: &mut dyn Write,
    ) -> Result<()> {
        let mut writer = Writer(Output::new(out));
        writer.0.raw(MAGIC)?;
        writer.0.raw(&VERSION.to_ne_bytes())?;
        writer.section(self.model.to_text().as_bytes())?;
        writer.origin(self.origin)?;
        writer.networks(engine, self)?;
        writer.classifier(&compiled.lexicon)?;
        match &compiled.guesser {
            Some(guesser) => writer.classifier(guesser)?,
            None => writer.section(b"model")?,
        }
        writer.cascade(&compiled.cascade)?;
        Ok(writer.0.finish()?)
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<TaggerNetworks> {
        let (mut reader, model, origin) = Reader::open(bytes)?;
        let bytes = unpacked(reader.section().ok_or_else(damaged)?)?;
        let mut networks = read_native(&bytes)?.into_iter().peekable();
        let mut next = |name: &str| Some(networks.next_if(|stored| stored.name == name)?.network);
        let lexicon = next("Lexicon").ok_or_else(damaged)?;
        let guesser = next(GUESSER);
        let transducer = next("Tagger").ok_or_else(damaged)?;
        let (mut rules, mut phrases) = (Vec::new(), None);
        for Stored { name, network, .. } in networks {
            match name.as_str() {
                RULES => rules.push(network),
                PHRASES => phrases = Some(network),
                _ => return Err(damaged()),
            }
        }
        Ok(TaggerNetworks {
            model,
            lexicon,
            guesser,
            transducer,
            rules,
            phrases,
            origin,
        })
    }
}

impl CompiledTagger {
    pub fn from_bytes(bytes: &[u8]) -> Result<CompiledTagger> {
        let (mut reader, model, origin) = Reader::open(bytes)?;
        reader.compiled(model, origin).ok_or_else(damaged)
    }
}

/// Version 1 did not compress its networks.
fn unpacked(section: &[u8]) -> Result<Cow<'_, [u8]>> {
    let (mut decoder, mut bytes) = (GzDecoder::new(section), Vec::new());
    if decoder.header().is_none() {
        return Ok(section.into());
    }
    decoder.read_to_end(&mut bytes).map_err(|_| damaged())?;
    Ok(bytes.into())
}

fn damaged() -> Error {
    Error::malformed("the tagger is damaged or cut short; build it again")
}

/// The sections that are still to be read.
struct Reader<'a>(Bytes<'a>);

impl<'a> Reader<'a> {
    /// Checks the whole file, and reads the sections that come before the networks.
    fn open(bytes: &'a [u8]) -> Result<(Self, Model, Option<Origin>)> {
        if !is_tagger_file(bytes) {
            return Err(Error::malformed(
                "this is not a tagger made by `retra build`",
            ));
        }
        let mut sections = Bytes::checked(bytes).map_err(|_| damaged())?;
        let version = sections.raw(MAGIC.len()).and_then(|_| sections.array());
        match u16::from_ne_bytes(version.map_err(|_| damaged())?) {
            1..=VERSION => {}
            version if (1..=VERSION).contains(&version.swap_bytes()) => {
                return Err(Error::malformed(
                    "this tagger was built for the other byte order; build it again",
                ));
            }
            version => {
                return Err(Error::malformed(format!(
                    "this tagger has format version {version}, but this retra reads 1 to {VERSION}"
                )));
            }
        }
        let mut reader = Reader(sections);
        let model = reader.text().and_then(|text| Model::from_text(text).ok());
        let (model, origin) = model.zip(reader.origin()).ok_or_else(damaged)?;
        Ok((reader, model, origin))
    }

    fn section(&mut self) -> Option<&'a [u8]> {
        self.0.section().ok()
    }

    fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.section()?).ok()
    }

    fn strings(&mut self) -> Option<Vec<&'a str>> {
        let strings = self.section()?.split_inclusive(|&byte| byte == 0xFF);
        strings
            .map(|string| str::from_utf8(string.strip_suffix(&[0xFF])?).ok())
            .collect()
    }

    fn origin(&mut self) -> Option<Option<Origin>> {
        match self.section()?.as_chunks() {
            ([], []) => Some(None),
            (&[text, min_frequency, words], []) => Some(Some(Origin {
                text: u64::from_le_bytes(text).try_into().ok()?,
                selection: Selection {
                    min_frequency: u64::from_le_bytes(min_frequency).try_into().ok()?,
                    words: u64::from_le_bytes(words).try_into().unwrap_or(usize::MAX),
                },
            })),
            _ => None,
        }
    }

    fn sections<const COUNT: usize>(&mut self) -> Option<[&'a [u8]; COUNT]> {
        let sections: Option<Vec<_>> = (0..COUNT).map(|_| self.section()).collect();
        sections?.try_into().ok()
    }

    fn runner(&mut self, input_count: usize) -> Option<Runner> {
        let runner = match self.section()? {
            b"table" => Runner::Table(Table::from_bytes(self.sections()?)?),
            b"window" => Runner::Window(Window::from_bytes(self.sections()?)?),
            b"lockstep" => Runner::Lockstep(Lockstep::from_bytes(self.sections()?)?),
            _ => return None,
        };
        Some(runner).filter(|runner| runner.input_count() == input_count)
    }

    fn classifier(&mut self, kind: &[u8], class_count: usize) -> Option<Classifier> {
        let is_class = |number: u16| (1..class_count).contains(&number.into());
        match kind {
            b"listed" => {
                let (words, (classes, rest)) = (self.strings()?, self.section()?.as_chunks());
                let mut lexicon = Lexicon::with_capacity(words.len());
                let is_whole = words.len() == classes.len() && rest.is_empty();
                let fits = words.into_iter().zip(classes).all(|(word, &class)| {
                    let class = u16::from_ne_bytes(class);
                    is_class(class) && lexicon.insert(word, Class(class))
                });
                (is_whole && fits).then_some(Classifier::Listed(lexicon))
            }
            b"spelled" => {
                let letters = Letters::new(self.text()?.to_owned());
                let table = Table::from_bytes(self.sections()?)?;
                let is_allowed = |number| matches!(number, END | REJECTED) || is_class(number);
                let fits =
                    table.input_count() == letters.input_count() && table.written().all(is_allowed);
                fits.then_some(Classifier::Spelled(letters, table))
            }
            _ => None,
        }
    }

    fn compiled(&mut self, model: Model, origin: Option<Origin>) -> Option<CompiledTagger> {
        let (class_count, tag_count) = (model.inventory.class_count(), model.inventory.tag_count());
        let _networks = self.section()?;
        let kind = self.section()?;
        let lexicon = self.classifier(kind, class_count)?;
        let guesser = match self.section()? {
            b"model" => None,
            kind => Some(self.classifier(kind, class_count)?),
        };
        let mut cascade = TransducerCascade {
            marks: self.strings()?.into_iter().map(str::to_owned).collect(),
            transducer: self.runner(class_count)?,
            rules: Vec::new(),
            phrases: None,
        };
        while !self.0.source.is_empty() {
            match self.text()? {
                RULES => {
                    let table = self.runner(class_count + tag_count)?;
                    cascade.rules.push(Stage::Table(table));
                }
                LOCAL_RULES => {
                    let rules = LocalRules::from_bytes(&model.inventory, self.sections()?)?;
                    cascade.rules.push(Stage::Local(rules));
                }
                PHRASES => cascade.phrases = Some(self.runner(tag_count)?),
                _ => return None,
            }
        }
        Some(CompiledTagger {
            model,
            origin,
            lexicon,
            guesser,
            cascade,
        })
    }
}

//! Reading corpora in every format, however they were saved.

use std::io::Read;
use std::sync::LazyLock;

use fastrand::Rng;

use formats::Encoding;
use tagger::corpus::*;
use tagger::tokeniser::{Contraction, Sentences, Splitter, TokeniserModel};
use tagger::training::{Options, train};

struct English(LazyLock<TokeniserModel>);

static ENGLISH: English = English(LazyLock::new(|| {
    let mut tokeniser = TokeniserModel::default();
    let contraction = Contraction::new(&["in", "dem"], false);
    tokeniser.contractions.add("ím", false, contraction);
    tokeniser.openers.insert("Word".into());
    tokeniser
}));

impl Familiar for English {
    fn has_word(&self, word: &str) -> bool {
        ["Mr.", "n't", "'s", "l'", "e.g."].contains(&word)
    }

    fn tokeniser(&self) -> &TokeniserModel {
        &self.0
    }

    fn has_tag(&self, tag: &str) -> bool {
        ["DET", "NOUN"].contains(&tag)
    }
}

const WORDS: Content = Content::Words(&ENGLISH);

fn expecting(format: Option<Format>, content: Content) -> Expectation {
    Expectation {
        reading: Reading {
            format,
            ..Reading::default()
        },
        column: TagColumn::Upos,
        content,
    }
}

/// Sentences with ` | ` between them, and each word with its tag, if any, after `_`.
fn read(mut source: impl Read, content: Content) -> String {
    let mut warnings = String::new();
    let mut tell = |remark: Remark| {
        warnings.extend(
            remark
                .line
                .map(|line| format!("line {line}: {} ", remark.message)),
        )
    };
    let corpus = match Corpus::read(
        &mut source,
        Encoding::default(),
        expecting(None, content),
        &mut tell,
    ) {
        Ok(corpus) => corpus,
        Err(error) => return error.to_string(),
    };
    let show = |occurrence: &Occurrence| {
        let word = &corpus.words.all()[occurrence.word as usize];
        match corpus.tags.all()[occurrence.tag as usize].as_str() {
            "" => word.clone(),
            tag => format!("{word}_{tag}"),
        }
    };
    let sentences = corpus
        .sentences()
        .map(|words| Vec::from_iter(words.iter().map(show)).join(" "));
    warnings + &Vec::from_iter(sentences).join(" | ")
}

const COLUMNS: &str = "the\tDET\ncafé\tNOUN\n\n1/2\tNOUN\n";
const SLASH: &str = "the/DET café/NOUN\n1/2/NOUN\n";
const CONLLU: &str = "# text = the café\n\
    1-2\tthecafé\t_\t_\t_\t_\t_\t_\t_\t_\n\
    1\tthe\t_\tDET\tDT\t_\t_\t_\t_\t_\n\
    2\tcafé\t_\tNOUN\tNN\t_\t_\t_\t_\t_\n\
    2.1\tis\t_\tAUX\t_\t_\t_\t_\t_\t_\n\n\
    1\t1/2\t_\tNOUN\tCD\t_\t_\t_\t_\t_\n\n";

/// A text as different programs and people would save it.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(bytes))
    };
    let texts = [
        text.to_owned(),
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.trim_end().to_owned(),
        format!("\n \n{}\n\n", text.replace("\n\n", "\n\n\t\n\n")),
        text.replace('\n', "  \n"),
        text.replace('\t', "  "),
    ];
    let texts = texts.into_iter().map(String::into_bytes);
    texts
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
        .collect()
}

#[test]
fn every_format_reads_the_same_however_it_was_saved() {
    let others = [
        "-DOCSTART- -X- O\n\nthe DET B\ncafé NOUN I\n\n1/2 NOUN B\n",
        "1\tthe\tDET\n2\tcafé\tNOUN\n\n1\t1/2\tNOUN\n",
        "<doc id=\"a\">\n<s>\n# a comment\nthe\tDET\n<g/>\ncafé\tNOUN\n</s>\n<s>\n1/2\tNOUN\n</s>\n</doc>\n",
        "the_DET café_NOUN\n1/2_NOUN\n",
        "=======\n\n[ the/DET ]\n\ncafé/NOUN\n=======\n[ 1\\/2/NOUN ]\n",
        "# global.columns = UPOS ID FORM\nDET\t1\tthe\nNOUN\t2\tcafé\n\nNOUN\t1\t1/2\n\n",
    ];
    for text in [COLUMNS, &format!("Word\tTag\n{COLUMNS}"), SLASH, CONLLU]
        .into_iter()
        .chain(others)
    {
        for bytes in variants(text) {
            let shown = String::from_utf8_lossy(&bytes);
            assert_eq!(
                read(&bytes[..], Content::Tagged),
                "the_DET café_NOUN | 1/2_NOUN",
                "{shown:?}"
            );
            assert_eq!(read(&bytes[..], WORDS), "the café | 1/2", "{shown:?}");
        }
    }
}

#[test]
fn a_lexicon_reads_the_same_however_it_was_saved() {
    let text = "can\tAUX NOUN\ncafé\tNOUN\n\ncan\tVERB\tX\n";
    for bytes in [text, &format!("word\ttags\n{text}")]
        .into_iter()
        .flat_map(variants)
    {
        let text = formats::decode(bytes, Encoding::default()).unwrap();
        let list = WordList::parse(&text).unwrap();
        assert_eq!(Vec::from_iter(list.tags.keys()), ["café", "can"]);
        assert_eq!(list.tags["can"], ["AUX", "NOUN", "VERB", "X"]);
    }
    let error = WordList::parse("a\tDET\n\ncan\n").unwrap_err();
    assert_eq!(error.line, Some(3));
}

#[test]
fn among_tabs_a_space_separates_a_tag_only_if_it_is_one() {
    let text = |line| format!("a\tDET\ncat\tNOUN\n{line}\nit\tPRON\n");
    assert_eq!(
        read(text("dog NOUN").as_bytes(), Content::Tagged),
        "a_DET cat_NOUN dog_NOUN it_PRON"
    );
    assert_eq!(
        WordList::parse(&text("dog NOUN")).unwrap().tags["dog"],
        ["NOUN"]
    );
    let city = text("New York");
    assert!(read(city.as_bytes(), Content::Tagged).starts_with("line 3: expected a word, a tab"));
    assert_eq!(WordList::parse(&city).unwrap_err().line, Some(3));
    assert_eq!(
        read(format!("a\tDET\n{city}").as_bytes(), WORDS),
        "a a cat New York it"
    );
}

#[test]
fn a_malformed_line_is_named_even_far_into_a_file() {
    for (good, bad, message) in [
        (
            "a\tDET\n\n",
            "dog\n",
            "expected a word, a tab and a tag, but found `dog`",
        ),
        ("a\tDET\n\n", "\tNOUN\n", "this line has no word"),
        (SLASH, "a/DET dog\n", "expected word/TAG, but found `dog`"),
        (
            CONLLU,
            "1\tdog\t_\tNOUN\n",
            "a line of CoNLL-U has 10 columns",
        ),
        (
            CONLLU,
            "x\tdog\t_\tX\t_\t_\t_\t_\t_\t_\n",
            "expected a word number",
        ),
        (
            CONLLU,
            "1\tdog\t_\t_\tNN\t_\t_\t_\t_\t_\n",
            "`dog` has no UPOS tag",
        ),
    ] {
        let before = good.repeat(200_000 / good.len());
        let error = read(format!("{before}{bad}").as_bytes(), Content::Tagged);
        let expected = format!("line {}: {message}", before.lines().count() + 1);
        assert!(error.starts_with(&expected), "{error}");
    }
    assert_eq!(read(&b" \n\n"[..], WORDS), "the corpus has no words");
}

#[test]
fn running_text_is_split_into_sentences_and_words() {
    for (text, expected) in [
        ("It ends. So does this", "It ends . | So does this"),
        (
            "Mr. J. Doe (of the U.S.) left!? Yes",
            "Mr. J. Doe ( of the U.S. ) left !? | Yes",
        ),
        (
            "\"It isn't Ann's,\" I said.",
            "\" It is n't Ann 's , \" I said .",
        ),
        (
            "l'eau costs $3.50, e.g. 5%",
            "l' eau costs $ 3.50 , e.g. 5 %",
        ),
        (
            "Wait...then go—now, a--b.",
            "Wait ... then go — now , a -- b .",
        ),
        (
            "See www.a.org/b?c=1, or (me@a.org).",
            "See www.a.org/b?c=1 , or ( me@a.org ) .",
        ),
        (
            "« Oui . » Il dit « non ! » et part.",
            "« Oui . » | Il dit « non ! » et part .",
        ),
        (
            "\"Why?\" he asked. Ím Haus.",
            "\" Why ? \" he asked . | In dem Haus .",
        ),
        ("ის წავიდა։ ሰላም። 好。", "ის წავიდა ։ | ሰላም ። | 好 。"),
        (
            "hy\u{ad}phen one\u{200b}two \u{200e} 👩\u{200d}🔬!",
            "hy\u{ad}phen one\u{200b} two 👩\u{200d}🔬 !",
        ),
        (
            "A title\n\nA line that\nis wrapped.",
            "A title | A line that is wrapped .",
        ),
    ] {
        assert_eq!(read(text.as_bytes(), WORDS), expected);
    }
}

#[test]
fn the_quick_scanners_agree_with_the_plain_ones() {
    let pieces = [
        "a",
        "Word",
        "seventeen-letters",
        "ím",
        "Í",
        ",",
        "<",
        ">",
        "é",
        "'s",
        ".",
        "(",
        " ",
        " ",
        "\t",
        "\n",
        "\n",
        "\u{a0}",
        "\u{c}",
    ];
    for (seed, format) in (0..400).zip([Format::Columns, Format::Text].into_iter().cycle()) {
        let mut random = Rng::with_seed(seed);
        let text: String = (0..60)
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        for passage in Passages::new(
            text.as_bytes(),
            Encoding::default(),
            expecting(Some(format), WORDS),
        ) {
            let passage = passage.unwrap();
            if passage.layout.labelled {
                continue;
            }
            let mut plain = Sentences::in_text(&passage.text);
            let outcome = passage.lines().try_for_each(|line| {
                if format == Format::Columns {
                    return scan_line(&passage, line, &mut plain);
                }
                if line.trim().is_empty() {
                    plain.end_sentence();
                }
                Splitter::new(&|word| ENGLISH.has_word(word), ENGLISH.tokeniser(), None)
                    .split_line_plainly(line, &mut plain);
                Ok(())
            });
            plain.end_sentence();
            let [plain, quick] = [
                outcome.map(|()| plain),
                passage.sentences(&mut Default::default()),
            ];
            assert_eq!(format!("{plain:?}"), format!("{quick:?}"), "seed {seed}");
        }
    }
}

#[test]
fn a_remembered_piece_is_split_as_a_new_one() {
    let corpus = "Mr./X Doe/X is/X n't/X well/X -/X off/X ./X\nwe/X ca./X 5/X ./X\n".repeat(3);
    let options = Options {
        tag_sets: true,
        guesser: false,
        ..Options::default()
    };
    let corpus = Corpus::from_tagged_text(&corpus).unwrap();
    let mut model = train(&corpus, &WordList::default(), &options).unwrap();
    for (text, words, is_ambiguous) in [
        ("im", ["in", "dem"], false),
        ("des", ["de", "les"], true),
        ("can't", ["ca", "n't"], false),
    ] {
        let contraction = Contraction::new(&words, is_ambiguous);
        model.tokeniser.contractions.add(text, false, contraction);
    }
    let (mut random, parts) = (
        Rng::with_seed(1),
        [
            "im", "Im", "des", "can't", "ca", "Mr", "5", "é", ".", ".", "\"", "-", ",", " ", " ",
            " ", " ", "\u{a0}",
        ],
    );
    let text = String::from_iter((0..30_000).map(|_| parts[random.usize(..parts.len())]));
    let [plain, quick] = [None, Some(&mut Default::default())].map(|memo| {
        let mut sentences = Sentences::in_text(&text);
        Splitter::new(&|word| model.has_word(word), &model.tokeniser, memo)
            .split_line(&text, &mut sentences);
        format!(
            "{:?}",
            Vec::from_iter(sentences.iter().map(|places| Vec::from_iter(
                places.map(|place| (sentences.word(place), sentences.source_of(place)))
            )))
        )
    });
    assert!(plain == quick);
}

/// Gives one line at a time, as a slow pipe does.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let line = self
            .0
            .split_inclusive(|&byte| byte == b'\n')
            .next()
            .unwrap_or_default()
            .len();
        let length = line.min(buffer.len());
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn what_is_read_does_not_depend_on_how_the_bytes_arrive() {
    let lines = [
        "",
        "",
        "Title",
        "the\tDET",
        "a dog.",
        "He said \"no.\"",
        "the/DET dog/NOUN",
        "# note",
        "1\tIt ends. So",
        "<s>",
        "</s>",
        "[ a/DET ]",
        "1\ta\t_\t_\t_\t_\t_\t_\t_\t_",
    ];
    for seed in 0..2_000 {
        let mut random = Rng::with_seed(seed);
        let text = String::from_iter(
            (0..random.usize(1..9)).flat_map(|_| [lines[random.usize(..lines.len())], "\n"]),
        );
        let words = |outcome: String| {
            outcome
                .rsplit("reads all of it ")
                .next()
                .unwrap()
                .rsplit("running text ")
                .next()
                .unwrap()
                .to_owned()
        };
        assert_eq!(
            words(read(text.as_bytes(), WORDS)),
            words(read(Trickle(text.as_bytes()), WORDS)),
            "{text:?}"
        );
    }
}

#[test]
fn passages_are_bounded_and_lose_nothing() {
    let endless = "word\n".repeat(MAX_SENTENCE_BYTES / 2);
    let mut words = 0;
    for passage in Passages::new(
        endless.as_bytes(),
        Encoding::default(),
        expecting(None, WORDS),
    ) {
        let passage = passage.unwrap();
        assert!(passage.text.len() < MAX_SENTENCE_BYTES + 10);
        words += passage
            .sentences(&mut Default::default())
            .unwrap()
            .words
            .len();
    }
    assert_eq!(words, MAX_SENTENCE_BYTES / 2);
    let wrapped = read("One two\nthree. ".repeat(30_000).as_bytes(), WORDS);
    assert!(wrapped == vec!["One two three ."; 30_000].join(" | "));
}

//! Builds a small morphology of English nouns by operations, and uses it in both directions.

use retra::{Side, Transducer};

fn main() -> retra::Result<()> {
    let stems = Transducer::from_words(["cat", "city", "fox"])?;
    let tag =
        |name, ending| Transducer::symbol(name).cross_product(&Transducer::from_words([ending])?);
    let endings = tag("+Sg", "")?.union(&tag("+Pl", "^s")?)?;
    let irregular = Transducer::from_pairs([("mouse", "mice")])?.concatenate(&tag("+Pl", "")?)?;
    let lexicon = stems.concatenate(&endings)?.union(&irregular)?;

    let nouns = Transducer::compose_all(&[
        lexicon,
        Transducer::compile("y -> i e || _ %^ s")?,
        Transducer::compile("[..] -> e || x _ %^ s")?,
        Transducer::compile("%^ -> 0")?,
    ])?;
    println!("{nouns}");
    for pair in nouns.pairs()? {
        let (analysis, word) = pair?;
        println!("{analysis}\t{word}");
    }

    let words = ["cities", "foxs", "mice"];
    let batch = nouns.lookup(Side::Lower)?.batch(&words);
    for (index, word) in words.iter().enumerate() {
        println!("{word}: {:?}", batch.results(index).collect::<Vec<_>>());
    }
    assert_eq!(nouns.apply_down("fox+Pl")?.words, ["foxes"]);
    Ok(())
}

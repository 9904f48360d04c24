//! Commands that explain the others.

use crate::call::{Call, Command, Failure, Outcome, Table, command};
use crate::name_pattern::NamePattern;
use crate::operators::{OPERATORS, Operator};
use crate::table::Operand;
use crate::variables::{Effect, VARIABLES, Variable};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["help"], Operand::Text("[COMMAND | OPERATOR | VARIABLE | operators | variables]"),
        "List the commands, or explain one with an example.",
        "help .o.",
        help),
    command(&["apr[opos]"], Operand::Text("TEXT"),
        "List the commands, operators and variables whose help has this text.",
        "apropos shortest-string",
        apropos),
    command(&["print license", "license", "licence", "warranty", "help license", "help licence",
              "help warranty"], Operand::None,
        "Print the version, and say that there is no warranty.",
        "warranty",
        warranty),
];

/// The topics that are no command, operator or variable.
pub const GENERAL_TOPICS: [&str; 6] = [
    "commands",
    "operators",
    "variables",
    "rules",
    "flags",
    "lexc",
];
/// The width of the names in a list of topics.
const NAME_COLUMN: usize = 28;
const LINE_WIDTH: usize = 80;

fn help(call: &mut Call) -> Outcome {
    let line = call.reader.line();
    let topic = line.text().trim();
    let lines = match topic {
        "" | "commands" => overview(call.table),
        "rules" => vec![include_str!("../lessons/rules.txt").trim_end().to_owned()],
        "flags" => vec![include_str!("../lessons/flags.txt").trim_end().to_owned()],
        "lexc" => vec![include_str!("../lessons/lexc.txt").trim_end().to_owned()],
        "operators" => OPERATORS.iter().map(operator_line).collect(),
        "variables" => VARIABLES.iter().filter_map(variable_line).collect(),
        _ => explain(call.table, topic).ok_or_else(|| nothing_on(call.table, topic))?,
    };
    call.emit_lines(lines)
}

fn overview(table: &Table) -> Vec<String> {
    let mut lines = Vec::new();
    for (heading, commands) in &table.sections {
        lines.push(format!("{heading}:"));
        let mut line = String::from(" ");
        for name in commands.iter().map(Command::name) {
            if line.len() + name.len() + 2 > LINE_WIDTH {
                lines.push(std::mem::replace(&mut line, " ".to_owned()));
            }
            line += &format!(" {name},");
        }
        lines.push(line.trim_end_matches(',').to_owned());
    }
    lines.push(String::new());
    lines
        .push("`help NAME` explains a command, an operator or a variable, with an example.".into());
    lines.push("`help operators` and `help variables` list those; `apropos TEXT` searches.".into());
    lines.push("`help rules`, `help lexc` and `help flags` are short lessons.".into());
    lines
}

fn explain(table: &Table, topic: &str) -> Option<Vec<String>> {
    let words: Vec<&str> = topic.split_whitespace().collect();
    let command = table.find(&words).filter(|&(_, used)| used == words.len());
    let mut paragraphs = Vec::from_iter(command.map(|(command, _)| command_page(command)));
    let operators = OPERATORS
        .iter()
        .filter(|operator| operator.is_called(topic));
    paragraphs.extend(operators.map(operator_page));
    paragraphs.extend(Variable::find(topic).map(variable_page));
    if !paragraphs.is_empty() {
        return Some(vec![paragraphs.join("\n\n")]);
    }
    let prefix = format!("{topic} ");
    let family = table
        .commands()
        .filter(|command| command.name().starts_with(&prefix));
    Some(family.map(command_line).collect::<Vec<_>>()).filter(|lines| !lines.is_empty())
}

fn nothing_on(table: &Table, topic: &str) -> Failure {
    let commands = Vec::from_iter(table.patterns.iter().map(|(name, _)| name.plain()));
    let topics = (commands.iter().map(String::as_str))
        .chain(OPERATORS.iter().map(|operator| operator.name))
        .chain(VARIABLES.iter().map(|variable| variable.name))
        .chain(GENERAL_TOPICS);
    Failure::new(format!("there is no help on `{topic}`"))
        .with_help(format!("`apropos {topic}` searches all help"))
        .suggesting(topic, topics)
}

fn command_page(command: &Command) -> String {
    let mut others = Vec::new();
    for pattern in command.names.iter().map(|name| NamePattern::new(name)) {
        for name in [pattern.full(), pattern.plain(), pattern.shortest()] {
            if name != command.name() && !others.contains(&name) {
                others.push(name);
            }
        }
    }
    let mut page = format!("{}\n  {}\n", command.usage(), command.summary);
    if !others.is_empty() {
        page += &format!("  Also: {}\n", others.join(", "));
    }
    page + &example(command.example)
}

fn operator_page(operator: &Operator) -> String {
    let heading = format!("{}    ({})", operator.usage, operator.name);
    format!("{heading}\n  {}\n", operator.summary) + &example(operator.example)
}

fn variable_page(variable: &Variable) -> String {
    let effect = match variable.effect {
        Effect::Does(effect) => effect,
        Effect::Ignored => "Accepted for the sake of other toolkits' scripts; it has no effect.",
        Effect::Unsupported => "Only the default is supported.",
    };
    format!(
        "set {} VALUE    (default: {})\n  {effect}",
        variable.name, variable.default
    )
}

fn example(script: &str) -> String {
    format!("  Example:\n    {}", script.replace('\n', "\n    "))
}

fn command_line(command: &Command) -> String {
    format!("{:NAME_COLUMN$}{}", command.name(), command.summary)
}

fn operator_line(operator: &Operator) -> String {
    format!("{:NAME_COLUMN$}{}", operator.usage, operator.name)
}

fn variable_line(variable: &Variable) -> Option<String> {
    match variable.effect {
        Effect::Does(effect) => Some(format!("{:NAME_COLUMN$}{effect}", variable.name)),
        Effect::Ignored | Effect::Unsupported => None,
    }
}

fn apropos(call: &mut Call) -> Outcome {
    let text = call.reader.line().text().trim().to_lowercase();
    if text.is_empty() {
        return Err(call.incomplete());
    }
    let operators = OPERATORS
        .iter()
        .map(|operator| format!("{}: {}", operator_line(operator), operator.summary));
    let mut lines: Vec<String> = (call.table.commands().map(command_line))
        .chain(operators)
        .chain(VARIABLES.iter().filter_map(variable_line))
        .filter(|line| line.to_lowercase().contains(&text))
        .collect();
    if lines.is_empty() {
        lines.push(format!("No help mentions `{text}`."));
    }
    call.emit_lines(lines)
}

fn warranty(call: &mut Call) -> Outcome {
    let version = env!("CARGO_PKG_VERSION");
    call.emit_lines([format!("retra {version} comes with no warranty.")])
}

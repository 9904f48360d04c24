//! Commands that arrange the stack.

use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use syntax::script::Word;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["po[p] (st[ack])"], Operand::None,
        "Remove the top network.",
        "regex a;\nregex b;\npop\nprint words",
        |call| call.pop_entry().map(drop)),
    command(&["clear (st[ack])"], Operand::None,
        "Remove all networks.",
        "regex a;\nclear\nprint stack-size",
        clear),
    command(&["tu[rn] (st[ack])"], Operand::None,
        "Reverse the order of the stack.",
        "regex a;\nregex b;\nturn stack\nprint words",
        turn),
    command(&["rot[ate] (st[ack])"], Operand::None,
        "Exchange the top network and the bottom one.",
        "regex a;\nregex b;\nregex c;\nrotate stack\nprint words",
        rotate),
    command(&["na[me] (ne[t])"], Operand::Words("[NAME]"),
        "Give the top network the name that files will store, or print its name.",
        "regex a;\nname net Letters\nname",
        name),
    command(&["pr[int] na[me]", "pname"], Operand::Report(""),
        "Print the name of the top network.",
        "define A a;\npush A\nprint name",
        print_name),
    command(&["(pr[int]) stack", "(pr[int]) file-info"], Operand::Report(""),
        "Print the size of every network, the top one first.",
        "regex a;\nregex b*;\nprint stack",
        print_stack),
    command(&["(pr[int]) stack-siz[e]"], Operand::Report(""),
        "Print the number of networks.",
        "regex a;\nprint stack-size",
        |call| call.emit_lines([format!("STACK SIZE: {}", call.session.stack.len())])),
    command(&["assert-stack"], Operand::Word("COUNT"),
        "Fail unless the stack holds so many networks.",
        "regex a;\nassert-stack 1",
        assert_stack),
];

fn clear(call: &mut Call) -> Outcome {
    call.session.stack.clear();
    Ok(())
}

fn turn(call: &mut Call) -> Outcome {
    call.session.stack.reverse();
    Ok(())
}

fn rotate(call: &mut Call) -> Outcome {
    if call.dialect().is_hfst() {
        return turn(call);
    }
    if let [bottom, .., top] = &mut call.session.stack[..] {
        std::mem::swap(bottom, top);
    }
    Ok(())
}

fn name(call: &mut Call) -> Outcome {
    call.allow_words(1)?;
    let Some(name) = call.words().pop() else {
        return print_name(call);
    };
    call.top_entry()?.name = name;
    Ok(())
}

fn print_name(call: &mut Call) -> Outcome {
    let name = call.top_entry()?.name.clone();
    call.emit_lines([name])
}

fn print_stack(call: &mut Call) -> Outcome {
    let networks = call.peek_all()?;
    let lines: Vec<String> = (call.session.stack.iter().rev().zip(&networks).enumerate())
        .map(|(depth, (entry, network))| {
            let line = format!("{depth}: {} {}", formats::size_line(network), entry.name);
            line.trim_end().to_owned()
        })
        .collect();
    call.emit_lines(lines)
}

pub fn parse_count(word: &Word) -> Outcome<usize> {
    let not_a_number = |_| Failure::new("expected a number").at(&word.span);
    word.text.parse().map_err(not_a_number)
}

fn assert_stack(call: &mut Call) -> Outcome {
    let wanted = parse_count(&call.words[0])?;
    match call.session.stack.len() {
        held if held == wanted => Ok(()),
        held => Err(Failure::new(format!(
            "the size of the stack is {held}, not {wanted}"
        ))),
    }
}

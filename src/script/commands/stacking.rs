//! Commands that arrange the stack.

use crate::call::{Call, Command, Failure, Outcome};
use crate::table::Operand;
use syntax::script::Word;

pub const COMMANDS: &[Command] = &[
    Command {
        names: &["po[p] (st[ack])"],
        operand: Operand::None,
        summary: "Remove the top network.",
        example: "regex a;\nregex b;\npop\nprint words",
        run: |call| call.pop_entry().map(drop),
    },
    Command {
        names: &["clear (st[ack])"],
        operand: Operand::None,
        summary: "Remove all networks.",
        example: "regex a;\nclear\nprint stack-size",
        run: clear,
    },
    Command {
        names: &["tu[rn] (st[ack])"],
        operand: Operand::None,
        summary: "Reverse the order of the stack.",
        example: "regex a;\nregex b;\nturn stack\nprint words",
        run: turn,
    },
    Command {
        names: &["rot[ate] (st[ack])"],
        operand: Operand::None,
        summary: "Exchange the top network and the bottom one.",
        example: "regex a;\nregex b;\nregex c;\nrotate stack\nprint words",
        run: rotate,
    },
    Command {
        names: &["na[me] (ne[t])"],
        operand: Operand::Words("[NAME]"),
        summary: "Give the top network the name that files will store, or print its name.",
        example: "regex a;\nname net Letters\nname",
        run: name,
    },
    Command {
        names: &["pr[int] na[me]", "pname"],
        operand: Operand::Report(""),
        summary: "Print the name of the top network.",
        example: "define A a;\npush A\nprint name",
        run: print_name,
    },
    Command {
        names: &["(pr[int]) stack", "(pr[int]) file-info"],
        operand: Operand::Report(""),
        summary: "Print the size of every network, the top one first.",
        example: "regex a;\nregex b*;\nprint stack",
        run: print_stack,
    },
    Command {
        names: &["(pr[int]) stack-siz[e]"],
        operand: Operand::Report(""),
        summary: "Print the number of networks.",
        example: "regex a;\nprint stack-size",
        run: |call| call.emit_lines([format!("STACK SIZE: {}", call.session.stack.len())]),
    },
    Command {
        names: &["assert-stack"],
        operand: Operand::Word("COUNT"),
        summary: "Fail unless the stack holds so many networks.",
        example: "regex a;\nassert-stack 1",
        run: assert_stack,
    },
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

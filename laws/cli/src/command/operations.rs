//! `porism operations`: the protocol's table, from the declarations.

use std::path::Path;

use porism_laws::__private::{Op, Operation, Shape};

const INTRODUCTION: &str = "\
# The operations

`porism operations` writes this page from the declarations, and a test keeps it current. Each row is a request of
[the protocol](protocol.md), a name for `--as`, and a method of `Operations` and of `Calculator` (where `cmp` is `compare`).
Bits are those of two's complement, without end to the left. A `width` names the subject's type, such as `u64`.
";

pub(super) fn table() -> String {
    let field = |op: Op| {
        Path::new(op.declared_at.0).file_stem().unwrap_or_default().to_string_lossy().replace('_', " ")
    };
    let section = |ops: &[Op]| {
        let rows: String = ops.iter().map(|op| row(op)).collect();
        format!(
            "\n## {}\n\n| request | reply | meaning | sent only for |\n|---|---|---|---|\n{rows}",
            field(ops[0])
        )
    };
    Operation::all()
        .chunk_by(|a, b| field(a) == field(b))
        .map(section)
        .fold(INTRODUCTION.into(), |page, text| page + &text)
}

fn row(op: Op) -> String {
    let parameters =
        op.parameters.iter().map(|p| format!(" {}{}", p.name, if p.kind.is_repeated() { "…" } else { "" }));
    let reply = match op.shape {
        Shape::Integers(1) | Shape::Count | Shape::Float => "an integer".into(),
        Shape::Integers(count) => format!("{count} integers"),
        Shape::List => "integers".into(),
        Shape::Truth => "`1` or `0`".into(),
        Shape::Sign => "`-1`, `0` or `1`".into(),
        Shape::Text => "a word".into(),
    };
    let (none, cell) =
        (if op.is_optional { ", or `none`" } else { "" }, |text: &str| text.replace('|', r"\|"));
    format!(
        "| `{}{}` | {reply}{none} | {} | {} |\n",
        op.name,
        parameters.collect::<String>(),
        cell(op.meaning),
        cell(op.domain)
    )
}

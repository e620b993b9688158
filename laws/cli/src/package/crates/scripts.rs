//! Scripts for a crate: each is a `main.rs`.

use std::path::Path;

use super::project::Project;
use crate::hosts::{Type, Value};
use crate::package::registry::{Door, Line, Scripts};
use crate::process::Launch;

pub(super) struct MainRs {
    pub(super) project: Project,
}

/// Without the brackets that keep an operator's expression whole inside another.
fn bare(expression: &str) -> &str {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    let is_wrapped = expression.starts_with('(')
        && expression.find(closes) == Some(expression.len() - 1)
        && !expression.contains(',');
    if is_wrapped { &expression[1..expression.len() - 1] } else { expression }
}

fn unwrapped(expression: &str) -> String {
    format!("{}.unwrap()", expression.strip_suffix(".ok()").unwrap_or(expression))
}

/// The places where a variable is named, outside texts.
fn uses(code: &str, variable: &str) -> Vec<usize> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let is_whole = |at: &usize| {
        let (before, after) = (&code[..*at], &code[at + variable.len()..]);
        !before.ends_with(is_in_word)
            && !after.starts_with(is_in_word)
            && before.matches('"').count().is_multiple_of(2)
    };
    code.match_indices(variable).map(|(at, _)| at).filter(is_whole).collect()
}

/// Puts a binding before the rest of a script, as Rust's rules of ownership want it.
fn bound(variable: &str, expression: &str, may_panic: bool, mut rest: String) -> String {
    let (places, mut expression) = (uses(&rest, variable), bare(expression).to_owned());
    let opened: Vec<_> = places
        .iter()
        .map(|at| at + variable.len())
        .filter(|&end| rest[end..].starts_with(".unwrap()"))
        .collect();
    let is_always_opened = !places.is_empty() && opened.len() == places.len();
    for end in opened.into_iter().rev() {
        rest.replace_range(
            end..end + ".unwrap()".len(),
            if is_always_opened { "" } else { ".clone().unwrap()" },
        );
    }
    if is_always_opened {
        expression = unwrapped(&expression);
    }
    let is_changed = |at: usize| {
        let sign = rest[at + variable.len()..].strip_prefix(' ').and_then(|after| after.split(' ').next());
        rest[..at].ends_with("&mut ")
            || sign.is_some_and(|sign| sign.ends_with('=') && !["==", "!=", ">=", "<="].contains(&sign))
    };
    let name = if places.is_empty() { "_" } else { variable };
    let name =
        if uses(&rest, variable).into_iter().any(is_changed) { format!("mut {name}") } else { name.into() };
    let statement = if may_panic {
        format!(
            "let Ok({name}) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {expression})) else {{ return }}"
        )
    } else if places.is_empty() && (expression.contains("= ") || expression.contains("&mut ")) {
        expression
    } else {
        format!("let {name} = {expression}")
    };
    format!("    {statement};\n{rest}")
}

impl Scripts for MainRs {
    fn literal(&self, value: &Value, declared: Option<&Type>) -> String {
        match (value, declared) {
            (Value::None, Some(Type::Nothing)) => "()".into(),
            (Value::None, _) => "None".into(),
            (_, Some(Type::Optional(inner))) => format!("Some({})", self.literal(value, Some(inner))),
            (Value::Int(n, _), Some(Type::Float)) => {
                self.literal(&Value::Float(n.to_double().unwrap_or(f64::INFINITY)), None)
            }
            (Value::Int(n, _), Some(Type::Bool)) => (!n.is_zero()).to_string(),
            (Value::Float(x), _) if x.is_infinite() => {
                format!("{}1.0 / 0.0", if *x < 0.0 { "-" } else { "" })
            }
            (Value::Bytes(bytes), _) => format!("Vec::<u8>::from({bytes:?})"),
            (Value::Tuple(items), _) => {
                let declared =
                    |index: usize| if let Some(Type::Tuple(all)) = declared { all.get(index) } else { None };
                let items: Vec<_> = items
                    .iter()
                    .enumerate()
                    .map(|(index, item)| self.literal(item, declared(index)))
                    .collect();
                format!("({})", items.join(", "))
            }
            (Value::List(items), _) => {
                let declared = if let Some(Type::List(item)) = declared { Some(&**item) } else { None };
                format!(
                    "vec![{}]",
                    items.iter().map(|item| self.literal(item, declared)).collect::<Vec<_>>().join(", ")
                )
            }
            (Value::Map(entries), _) => {
                let entries: Vec<_> =
                    entries.iter().map(|(key, value)| format!("({key}, {value})")).collect();
                format!("[{}].into()", entries.join(", "))
            }
            _ => value.to_string(),
        }
    }

    fn content(&self, expression: String, door: &Door) -> String {
        match door.result {
            Some(Type::Optional(_)) => unwrapped(&expression),
            _ => expression,
        }
    }

    fn item(&self, expression: &str, whole: &Value, index: usize) -> String {
        if let Value::Tuple(_) = whole {
            format!("{expression}.{index}")
        } else {
            format!("{expression}[{index}]")
        }
    }

    fn program(&self, comment: &str, imports: &[String], lines: &[Line]) -> String {
        let body = lines.iter().rev().fold(String::new(), |rest, line| match line {
            Line::Bind { variable, expression } => bound(variable, expression, false, rest),
            Line::Attempt { variable, expression } => bound(variable, expression, true, rest),
            Line::Equal { expression, expected } => {
                format!("    assert_eq!({}, {expected});\n{rest}", bare(expression))
            }
            Line::Differ(pairs) => {
                let each: Vec<_> = pairs.iter().map(|(got, wrong)| format!("{got} != {wrong}")).collect();
                format!("    assert!({});\n{rest}", each.join(" || "))
            }
        });
        format!("// {comment}\n{}\n\nfn main() {{\n{body}}}\n", imports.join("\n"))
    }

    /// All are modules of one program, so that Cargo runs once. Those that do not compile are left out.
    fn launches(&self, scripts: &[&str], scratch: &Path) -> Vec<Option<Launch>> {
        let (program, file) = (scratch.join("scripts"), |place: usize| format!("script{place}.rs"));
        let mut kept: Vec<_> = (0..scripts.len()).collect();
        while !kept.is_empty() {
            let each = |text: fn(&usize) -> String| kept.iter().map(text).collect::<String>();
            let main = format!(
                "{} fn main() {{ match &*std::env::args().nth(1).unwrap() {{ {} _ => {{}} }} }}",
                each(|place| format!("mod script{place};")),
                each(|place| format!("\"{place}\" => script{place}::run(),")),
            );
            let modules = kept
                .iter()
                .map(|&place| (file(place), format!("{}pub fn run() {{ main() }}", scripts[place])));
            let files: Vec<_> = modules.chain([("main.rs".into(), main)]).collect();
            let files: Vec<_> = files.iter().map(|(name, text)| (&name[..], &text[..])).collect();
            let count = kept.len();
            match self.project.build(&files, &program) {
                Ok(complaints) if complaints.is_empty() => break,
                Ok(complaints) => kept.retain(|&place| {
                    !complaints.iter().any(|complaint| complaint.file.ends_with(&file(place)))
                }),
                Err(_) => {}
            }
            if kept.len() == count {
                kept.clear();
            }
        }
        let launch = |place: usize| Launch {
            command: vec![program.clone().into(), place.to_string().into()],
            environment: Vec::new(),
            folder: Some(scratch.into()),
        };
        (0..scripts.len()).map(|place| kept.contains(&place).then(|| launch(place))).collect()
    }
}

//! The text of a thunk. It stands just after its function, where the names of the function's types mean the same.

use super::outline::{Definition, Item, Kind};
use super::parameter::{self, Parameter, Role};
use crate::hosts::compiled::tokens::{Token, find, has, outermost, parts, spell, text_at};

/// What a template is instantiated with: the first of these that compiles.
pub(super) const WORDS: [&str; 2] = ["long long", "unsigned long long"];

pub(super) struct Thunk {
    pub(super) text: String,
    /// Its name outside its namespaces and classes.
    pub(super) path: String,
}

pub(super) fn returns(function: &Definition) -> bool {
    find(function.result, "void").is_none() || has(function.result, &["*"])
}

pub(super) fn parameters<'a>(function: &Definition<'a>) -> Vec<Parameter<'a>> {
    parameter::read(&function.parameters, function.body, returns(function))
}

/// What the object of a method must be made from, if it cannot be made from nothing.
pub(super) fn making<'a>(item: &Item, function: &Definition, items: &[Item<'a>]) -> Vec<Parameter<'a>> {
    let class = item.class().map(|class| class.name).or(function.qualifiers.last().copied());
    let is_constructor =
        |other: &&Definition| Some(other.name.text) == class && other.result.iter().all(Token::is_word);
    let required = |constructor| {
        parameters(constructor).into_iter().take_while(|one| one.default.is_none()).collect::<Vec<_>>()
    };
    let ways = items.iter().filter_map(Item::function).filter(is_constructor).map(required);
    let plain = ways.filter(|way| way.iter().all(|one| one.role == Role::Value));
    let way = plain.min_by_key(Vec::len).filter(|_| !has(function.result, &["static", "friend"]));
    way.unwrap_or_default().into_iter().map(|one| Parameter { is_making: true, ..one }).collect()
}

/// Whether there is another instance to try, where one does not compile.
pub(super) fn is_generic(item: &Item) -> bool {
    let is_so = |function: &Definition| {
        function.template.is_some() || function.parameters.iter().any(|parameter| has(parameter, &["auto"]))
    };
    item.scopes.iter().any(|scope| scope.template.is_some()) || item.function().is_some_and(is_so)
}

/// The names of the template parameters that have no default, and what each is given.
fn instance<'a>(template: Option<&[Token<'a>]>, word: &str) -> Result<Vec<(&'a str, String)>, String> {
    let mut given = Vec::new();
    for parameter in parts(template.unwrap_or_default()) {
        let end = find(parameter, "=").unwrap_or(parameter.len());
        let (kind, name) = (text_at(parameter, 0), text_at(parameter, end.wrapping_sub(1)));
        let is_type = matches!(kind, "class" | "typename") && end <= 2;
        let is_concept = parameter[..end].iter().any(|token| token.text.to_lowercase().contains("integral"));
        match (end < parameter.len(), is_type || is_concept) {
            (true, true) if end == 2 => given.push((name, spell(&parameter[end + 1..]))),
            (true, _) => break,
            (false, true) => given.push((name, word.into())),
            (false, false) => return Err(format!("is a template over `{}`", spell(parameter))),
        }
    }
    Ok(given)
}

fn path(item: &Item, word: &str) -> Result<String, String> {
    let mut path = String::new();
    for scope in item.scopes.iter().filter(|scope| scope.is_class || !scope.name.is_empty()) {
        if scope.name.is_empty() {
            return Err("is in a class with no name".into());
        }
        path += scope.name;
        if scope.template.is_some() {
            let given: Vec<_> = instance(scope.template, word)?.into_iter().map(|(_, given)| given).collect();
            path += &format!("<{}>", given.join(", "));
        }
        path += "::";
    }
    Ok(path)
}

fn thunk(key: usize, item: &Item, word: &str, body: &str) -> Result<Thunk, String> {
    let path = format!("{}porism_{key}", path(item, word)?);
    Ok(Thunk { text: format!("static void porism_{key}(void) {{ {body} }}"), path })
}

pub(super) fn of_constant(key: usize, item: &Item, value: &str, is_cpp: bool) -> Result<Thunk, String> {
    let put = if is_cpp { "porism::put" } else { "PORISM_PUT" };
    thunk(key, item, WORDS[0], &format!("porism_say(\"=\"); {put}({value});"))
}

/// The fields of the `struct` that a function returns, if it returns one of the file's.
fn fields<'a>(function: &Definition, items: &[Item<'a>]) -> Option<Vec<&'a str>> {
    let last = outermost(function.result).map(|at| function.result[at].text);
    let name = last.filter(|text| *text != "<").last()?;
    items.iter().find_map(|item| match &item.kind {
        Kind::Record { names, fields } if names.contains(&name) && fields.len() > 1 => Some(fields.clone()),
        _ => None,
    })
}

pub(super) fn of_c(key: usize, item: &Item, function: &Definition, items: &[Item]) -> Result<Thunk, String> {
    let (mut body, mut slots, mut arguments) = (String::new(), String::new(), Vec::new());
    for (index, Parameter { declared, role, .. }) in parameters(function).iter().enumerate() {
        let (name, pointee) = (format!("porism_a{index}"), format!("*(__typeof__({declared}))0"));
        let is_scalar = matches!(role, Role::Out | Role::Pointer);
        let is_array = matches!(role, Role::Array | Role::Buffer);
        body += &format!("PORISM_PLAIN({}) {name}; ", if is_scalar { &pointee } else { declared });
        let coded = if is_array { format!("*{name}") } else { name.clone() };
        slots += &format!("{{&{name}, PORISM_CODE({coded}), '{}'}}, ", *role as u8 as char);
        arguments.push(if is_scalar { format!("&{name}") } else { name });
    }
    let call = format!("({})({})", function.name.text, arguments.join(", "));
    let kept = format!("PORISM_PLAIN({call}) porism_r = {call};");
    let (code, put, filled) = match fields(function, items) {
        // A procedure is often declared `int` all the same.
        _ if !returns(function) || function.body.iter().all(|token| token.text != "return") => {
            ("PORISM_VOID".into(), format!("{call}; porism_say(\"N\"); porism_put_printed();"), "0")
        }
        Some(fields) => {
            let each = fields
                .iter()
                .map(|name| format!("porism_put_text(\"{name}\", -1); PORISM_PUT(porism_r.{name});"));
            let each: String = each.collect();
            ("-1".into(), format!("{kept} porism_say(\"{{{}\"); {each}", fields.len()), "0")
        }
        None => {
            let fills = parameters(function).iter().any(|parameter| parameter.role == Role::Buffer);
            (
                format!("PORISM_CODE({call})"),
                format!("{kept} PORISM_PUT(porism_r);"),
                if fills { "porism_r" } else { "0" },
            )
        }
    };
    body += &format!(
        "struct porism_slot porism_s[] = {{{slots}{{0}}}}; \
         if (porism_begin({code}, porism_s)) {{ {put} porism_end(porism_s, {filled}); }}"
    );
    thunk(key, item, WORDS[0], &body)
}

pub(super) fn of_cpp(
    key: usize,
    item: &Item,
    function: &Definition,
    items: &[Item],
    word: &str,
) -> Result<Thunk, String> {
    let given = instance(function.template, word)?;
    let mut body: String = given.iter().map(|(name, given)| format!("using {name} = {given}; ")).collect();
    let names: Vec<_> = given.iter().map(|(name, _)| *name).collect();
    let mut explicit =
        if function.template.is_some() { format!("<{}>", names.join(", ")) } else { String::new() };

    let is_class = |name: &&str| {
        items.iter().any(|item| matches!(item.kind, Kind::Record { .. }) && item.names().contains(name))
    };
    let mut qualified: String = function.qualifiers.iter().map(|name| format!("{name}::")).collect();
    let class = match item.class() {
        Some(class) => Some(class.name.to_owned()).filter(|_| !has(function.result, &["static", "friend"])),
        None if function.qualifiers.last().is_some_and(is_class) => {
            // A template here is the class's.
            Some(function.qualifiers.join("::") + &std::mem::take(&mut explicit))
        }
        None => None,
    };
    let name = function.name.text;
    let callee = if class.is_some() {
        format!("porism_object.{}{name}{explicit}", if explicit.is_empty() { "" } else { "template " })
    } else {
        // The full name keeps out the standard library's `gcd`, which `using namespace std` brings in.
        if !has(function.result, &["friend"]) {
            qualified = format!("::{}{qualified}", path(item, word)?);
        }
        format!("{qualified}{name}{explicit}")
    };

    // An object that needs arguments is made at the first call, from those that come first.
    let (mut parameters, mut head, mut made) =
        (making(item, function, items), "&porism_object".to_string(), String::new());
    let mut class = class;
    if let Some(class) = class.take_if(|_| !parameters.is_empty()) {
        let names: Vec<_> = (0..parameters.len()).map(|place| format!("porism_m{place}")).collect();
        head = format!("&, auto &{}", names.join(", auto &"));
        made = format!("static auto &porism_object = *new {class}({});", names.join(", "));
    }
    parameters.extend(self::parameters(function));
    let required = parameters.iter().filter(|parameter| parameter.default.is_none()).count();
    let argument = |parameter: &Parameter| {
        let declared =
            parameter.declared.split_inclusive([' ', '&']).map(|piece| match piece.strip_prefix("auto") {
                Some(rest @ ("" | " " | "&")) => format!("{word}{rest}"),
                _ => piece.into(),
            });
        format!(", porism::Argument<'{}', {}>", parameter.role as u8 as char, declared.collect::<String>())
    };
    let put = fields(function, items).map_or(String::new(), |fields| {
        let each: String =
            fields.iter().map(|name| format!("porism::put_field(\"{name}\", porism_r.{name});")).collect();
        format!(", [](auto &porism_r) {{ porism_say(\"{{{}\"); {each} }}", fields.len())
    });
    body += &format!(
        "porism::offer<{}, {required}{}>([](auto {head}, auto &...porism_all) -> decltype(auto) \
         {{ {made} return {callee}(porism_all...); }}{put});",
        class.as_deref().unwrap_or("int"),
        parameters.iter().map(argument).collect::<String>()
    );
    thunk(key, item, word, &body)
}

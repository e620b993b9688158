//! The definitions in a C or C++ text. The outline needs no types: those are the compiler's to find.

use crate::hosts::compiled::tokens::{Token, closing, find, has, inside, outermost, parts, text_at};

type Tokens<'a> = &'a [Token<'a>];

#[derive(Clone, Default)]
pub(super) struct Scope<'a> {
    pub(super) name: &'a str,
    pub(super) is_class: bool,
    /// The parameters of a class template.
    pub(super) template: Option<Tokens<'a>>,
}

/// A declaration or definition that is inside no function.
#[derive(Clone)]
pub(super) struct Item<'a> {
    pub(super) tokens: Tokens<'a>,
    pub(super) scopes: Vec<Scope<'a>>,
    pub(super) kind: Kind<'a>,
}

#[derive(Clone)]
pub(super) enum Kind<'a> {
    Function(Definition<'a>),
    /// Variables or fields. Each has its name, and what it is set to.
    Variables(Vec<(&'a str, Tokens<'a>)>),
    /// A `struct` or `class`, with its tag and the names that a `typedef` gives it.
    Record {
        names: Vec<&'a str>,
        fields: Vec<&'a str>,
    },
    Other,
}

#[derive(Clone)]
pub(super) struct Definition<'a> {
    pub(super) name: &'a Token<'a>,
    /// The classes and namespaces that are written before the name.
    pub(super) qualifiers: Vec<&'a str>,
    pub(super) template: Option<Tokens<'a>>,
    /// All that stands before the qualified name.
    pub(super) result: Tokens<'a>,
    pub(super) parameters: Vec<Tokens<'a>>,
    pub(super) body: Tokens<'a>,
}

impl<'a> Item<'a> {
    pub(super) fn function(&self) -> Option<&Definition<'a>> {
        if let Kind::Function(definition) = &self.kind { Some(definition) } else { None }
    }

    pub(super) fn names(&self) -> Vec<&'a str> {
        match &self.kind {
            Kind::Function(definition) => vec![definition.name.text],
            Kind::Variables(variables) => variables.iter().map(|(name, _)| *name).collect(),
            Kind::Record { names, .. } => names.clone(),
            Kind::Other => Vec::new(),
        }
    }

    /// Its class, if it is written inside one.
    pub(super) fn class(&self) -> Option<&Scope<'a>> {
        self.scopes.last().filter(|scope| scope.is_class)
    }
}

/// Words that take brackets and name no function.
const NOT_NAMES: &[&str] = &[
    "__attribute__",
    "__declspec",
    "__typeof__",
    "__typeof",
    "typeof",
    "decltype",
    "noexcept",
    "alignas",
    "_Alignas",
    "requires",
    "throw",
    "explicit",
    "asm",
    "__asm__",
    "static_assert",
    "_Static_assert",
    "sizeof",
];

const DEEPEST: usize = 32;

/// A class comes after its members.
pub(super) fn items<'a>(tokens: Tokens<'a>) -> Vec<Item<'a>> {
    let mut items = Vec::new();
    read_scope(tokens, &[], &mut items);
    items
}

fn read_scope<'a>(tokens: Tokens<'a>, scopes: &[Scope<'a>], items: &mut Vec<Item<'a>>) {
    let (mut start, mut at, mut record) = (0, 0, None);
    while at < tokens.len() && scopes.len() < DEEPEST {
        let (template, head) = without_template(&tokens[start..at]);
        let end = if matches!(tokens[at].text, "(" | "[" | "{") { closing(tokens, at) } else { at };
        let item = |kind| Item { tokens: &tokens[start..=end], scopes: scopes.to_vec(), kind };
        match (tokens[at].text, text_at(head, 0)) {
            (":", "public" | "private" | "protected") => start = end + 1,
            (";", _) => {
                items.push(item(match record.take() {
                    Some((name, fields, after)) => {
                        let aliases = tokens[after..at].iter().filter(|token: &&Token| token.is_word());
                        Kind::Record {
                            names: aliases.map(|token| token.text).chain([name]).collect(),
                            fields,
                        }
                    }
                    None => lambda(head).map_or_else(|| variables(head), Kind::Function),
                }));
                start = end + 1;
            }
            ("{", first) if has(head, &["namespace"]) || (first == "extern" && head.len() == 2) => {
                let names = head.iter().skip_while(|token| token.text != "namespace").skip(1);
                let inner = names
                    .filter(|token| token.is_word())
                    .map(|name| Scope { name: name.text, ..Scope::default() });
                read_scope(
                    inside(tokens, at),
                    &scopes.iter().cloned().chain(inner).collect::<Vec<_>>(),
                    items,
                );
                start = end + 1;
            }
            ("{", _) if find(head, "=").is_some() && !has(head, &["operator"]) => {}
            ("{", _) => match (definition(template, head, inside(tokens, at)), class_name(head)) {
                // These are the braces of a member's initializer, as in `Ring() : size{0} {…}`.
                (Some(_), _)
                    if find(head, ":").is_some() && !matches!(tokens[at - 1].text, ")" | "}" | "...") => {}
                (Some(definition), _) => {
                    items.push(item(Kind::Function(definition)));
                    start = end + 1;
                }
                (None, Some(name)) => {
                    let (inner, before) =
                        ([scopes, &[Scope { name, is_class: true, template }]].concat(), items.len());
                    read_scope(inside(tokens, at), &inner, items);
                    let is_field = |item: &&Item| {
                        matches!(item.kind, Kind::Variables(_))
                            && item.scopes.len() == inner.len()
                            && !has(item.tokens, &["static"])
                    };
                    record = Some((
                        name,
                        items[before..].iter().filter(is_field).flat_map(Item::names).collect(),
                        end,
                    ));
                }
                (None, None) if head.is_empty() => start = end + 1,
                (None, None) => {}
            },
            _ => {}
        }
        at = end + 1;
    }
}

fn without_template<'a>(mut head: Tokens<'a>) -> (Option<Tokens<'a>>, Tokens<'a>) {
    let mut template = None;
    while text_at(head, 0) == "template" && text_at(head, 1) == "<" {
        template = Some(inside(head, 1));
        head = &head[closing(head, 1) + 1..];
    }
    (template, head)
}

fn class_name<'a>(head: Tokens<'a>) -> Option<&'a str> {
    let keyword = outermost(head).find(|&at| matches!(head[at].text, "struct" | "class" | "union"))?;
    let is_name = |at: &usize| *at > keyword && head[*at].is_word() && !NOT_NAMES.contains(&head[*at].text);
    let name = outermost(head).take_while(|&at| head[at].text != ":").find(is_name);
    (!has(head, &["enum"])).then(|| name.map_or("", |at| head[at].text))
}

fn definition<'a>(
    template: Option<Tokens<'a>>,
    head: Tokens<'a>,
    body: Tokens<'a>,
) -> Option<Definition<'a>> {
    if let Some(at) = head.iter().position(|token| token.text == "operator") {
        let (name, result) = (&head[at], &head[..at]);
        return Some(Definition {
            name,
            qualifiers: Vec::new(),
            template,
            result,
            parameters: Vec::new(),
            body,
        });
    }
    let is_name = |at: &usize| head[*at].is_word() && !NOT_NAMES.contains(&head[*at].text);
    let outer: Vec<usize> = outermost(head).collect();
    let open = outer
        .iter()
        .skip(1)
        .position(|&at| head[at].text == "(" && (is_name(&(at - 1)) || head[at - 1].text == ">"))?
        + 1;
    let mut before = outer[..open].iter().copied().filter(|&at| head[at].text != "<").rev().peekable();
    let at = before.next()?;
    let (mut start, mut qualifiers) = (at, Vec::new());
    while let Some(qualifier) = before.next_if(|&at| head[at].text == "::").and_then(|_| before.next()) {
        qualifiers.insert(0, head[qualifier].text);
        start = qualifier;
    }
    let mut parameters = parts(inside(head, outer[open]));
    parameters.retain(|parameter| parameter.len() > 1 || parameter[0].text != "void");
    Some(Definition { name: &head[at], qualifiers, template, result: &head[..start], parameters, body })
}

/// `auto gcd = [](int a, int b) {…}`
fn lambda<'a>(head: Tokens<'a>) -> Option<Definition<'a>> {
    let equals = find(head, "=")
        .filter(|&at| at > 0 && text_at(head, at + 1) == "[" && head[head.len() - 1].text == "}")?;
    let rest = &head[equals..];
    let (parameters, body) = (parts(inside(rest, find(rest, "(")?)), inside(rest, find(rest, "{")?));
    let (name, result) = (&head[equals - 1], &head[..equals - 1]);
    Some(Definition { name, qualifiers: Vec::new(), template: None, result, parameters, body })
}

fn variables<'a>(head: Tokens<'a>) -> Kind<'a> {
    let variable = |part: Tokens<'a>| {
        let ends = |&at: &usize| {
            matches!(part[at].text, "=" | "{" | "[" | "(")
                && !NOT_NAMES.contains(&text_at(part, at.wrapping_sub(1)))
        };
        let end = outermost(part).find(ends).unwrap_or(part.len());
        let name = part[..end].last().filter(|name| name.is_word())?;
        Some((name.text, &part[end..]))
    };
    let found: Vec<_> = parts(head).into_iter().filter_map(variable).collect();
    // Brackets that hold no number are a prototype's.
    let is_prototype =
        |(_, rest): &(&str, Tokens)| text_at(rest, 0) == "(" && !rest.iter().any(Token::is_number);
    if has(head, &["using", "typedef", "friend", "operator"]) || found.first().is_none_or(is_prototype) {
        return Kind::Other;
    }
    Kind::Variables(found)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hosts::compiled::tokens::{Syntax, scan};

    #[test]
    fn definitions_are_told_from_all_else_that_has_braces() {
        let text = "
            int table[] = {1, 2}; int later(int); enum class E { A };
            namespace a::b { extern \"C\" { static inline __attribute__((pure)) int f(void) { return 1; } } }
            template <class T, int N = (1 > 2)> struct S : Base<T> {
                S() : x{0}, y(1) {}
                bool operator<(S o) const { return x < o.x; }
                private: std::pair<T, T> g(std::map<T, T> m, T y = h(1, 2)) const noexcept(true) { return {}; }
            };
            template <class T> std::vector<T> S<T>::out(T n) { return {}; }
            auto l = [](int a, int b) -> int { return a; };
            struct point p(int x) { }";
        let tokens = scan(text, Syntax::C);
        let named = |item: &Item| {
            let found = item.function()?;
            let path = item.scopes.iter().map(|scope| scope.name).chain(found.qualifiers.clone());
            Some(format!(
                "{}/{}",
                path.chain([found.name.text]).collect::<Vec<_>>().join("::"),
                found.parameters.len()
            ))
        };
        let found: Vec<_> = items(&tokens).iter().filter_map(named).collect();
        assert_eq!(found, ["a::b::f/0", "S::S/0", "S::operator/0", "S::g/2", "S::out/1", "l/2", "p/1"]);
    }
}

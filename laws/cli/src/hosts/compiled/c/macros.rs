//! The macros that are numbers or formulas. They become variables and functions, which the outline then finds.

use crate::hosts::compiled::tokens::{Syntax, Token, directive_length, has, inside, scan, text_at};

pub(super) const PREFIX: &str = "porism_macro_";

pub(super) struct Macro<'a> {
    pub(super) name: &'a str,
    pub(super) parameters: Option<Vec<&'a str>>,
    line: usize,
}

pub(super) fn arithmetical(source: &str) -> Vec<Macro<'_>> {
    let (mut found, mut at) = (Vec::<Macro>::new(), 0);
    for (index, line) in source.split_inclusive('\n').enumerate() {
        let whole = &source[at..at + directive_length(&source[at..])];
        at += line.len();
        let Some(rest) =
            whole.trim_start().strip_prefix('#').and_then(|rest| rest.trim_start().strip_prefix("define"))
        else {
            continue;
        };
        let mut tokens = scan(rest, Syntax::C);
        tokens.retain(|token| token.text != "\\");
        let Some(name) = tokens.first().filter(|_| !rest.contains('#')) else { continue };
        let takes = tokens.get(1).is_some_and(|next| next.text == "(" && next.at == name.end());
        let listed = if takes { inside(&tokens, 1) } else { &[] };
        let parameters: Vec<_> =
            listed.iter().filter(|token| token.text != ",").map(|token| token.text).collect();
        let body = tokens.get(if takes { listed.len() + 3 } else { 1 }..).unwrap_or_default();
        let is_known = |at: usize| {
            let text = body[at].text;
            ["int", "long", "unsigned", "ll", "__int128"].contains(&text)
                || text.ends_with("_t")
                || parameters.contains(&text)
                || found.iter().any(|earlier| earlier.name == text)
                || (takes && text_at(body, at + 1) == "(" && text.to_lowercase().contains("gcd"))
        };
        let is_formula = |(at, token): (usize, &Token)| match token.text {
            _ if token.is_word() => is_known(at),
            "," => takes,
            text => {
                token.is_number()
                    || "( ) + - * / % << > < <= == != & | ^ ~ ! && || ? :".split(' ').any(|mark| mark == text)
            }
        };
        let computes = if takes {
            has(body, &["*", "/", "%", "&", "+", "-"])
        } else {
            body.iter().any(Token::is_number)
        };
        if computes
            && body.iter().enumerate().all(is_formula)
            && found.iter().all(|earlier| earlier.name != name.text)
        {
            found.push(Macro { name: name.text, parameters: takes.then_some(parameters), line: index + 1 });
        }
    }
    found
}

/// To follow the file, whose name is given in quotes.
pub(super) fn definitions(source: &str, file: &str) -> String {
    let define = |Macro { name, parameters, line }: Macro| {
        let definition = match parameters {
            None => format!("static const __typeof__({name}) {PREFIX}{name} = {name};"),
            Some(names) => {
                let typed: Vec<_> = names.iter().map(|name| format!("porism_word {name}")).collect();
                format!(
                    "static porism_word {PREFIX}{name}({}) {{ return {name}({}); }}",
                    typed.join(", "),
                    names.join(", ")
                )
            }
        };
        format!("#ifdef {name}\n#line {line} {file}\n{definition}\n#endif\n")
    };
    arithmetical(source).into_iter().map(define).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_numbers_and_formulas_are_taken() {
        let source = "#define int long long\n#define M (1e9 + 7)\n# define SQ(x) \\\n ((x) * (x) % M)\n\
                      #define rep(i, n) for (int i = 0; i < n; i++)\n#define all(v) v.begin(), v.end()\n#define S \"1\"";
        assert_eq!(arithmetical(source).iter().map(|found| found.name).collect::<Vec<_>>(), ["M", "SQ"]);
    }
}

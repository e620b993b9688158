//! What a registry provides: a package that is installed and listed, and the syntax of its scripts.

use std::path::Path;

use crate::hosts::{Host, Need, Parameter, Type, Value};
use crate::process::Launch;

/// One way into a package, as one expression of its language.
#[derive(Clone, Debug, Default)]
pub(super) struct Door {
    /// What a chain on the wire names it by.
    pub(super) key: String,
    /// As its documentation names it: `BN.imul`, `BigUint::to_f64`.
    pub(super) name: String,
    /// What it is called without its owner. An operator goes by its method, a constructor by `new`.
    pub(super) word: String,
    /// `$0.imul($*)`: `$0` is the first argument, and `$*` all that no number names.
    pub(super) spelling: String,
    /// The lines that a script needs for it.
    pub(super) imports: Vec<String>,
    /// The receiver first. One of the package's own types is a [`Type::Other`].
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<Type>,
    pub(super) doc: String,
}

impl Door {
    /// What is declared of the argument at a place. `None` if the door takes no argument there.
    pub(super) fn declared(&self, place: usize) -> Option<Option<&Type>> {
        let rest = self.parameters.last().filter(|last| last.need == Need::Variadic);
        self.parameters.get(place).or(rest).map(|parameter| parameter.declared.as_ref())
    }

    pub(super) fn least_arity(&self) -> usize {
        self.parameters.iter().filter(|parameter| parameter.need == Need::Required).count()
    }

    /// The type of its first parameter, if that is one of the package's own.
    pub(super) fn receiver(&self) -> Option<&str> {
        owner(self.declared(0)??)
    }

    /// The type of the package that it is known to return.
    pub(super) fn product(&self) -> Option<&str> {
        owner(self.result.as_ref()?)
    }

    pub(super) fn spell(&self, arguments: &[String]) -> String {
        let mut pieces = self.spelling.split('$');
        let (mut text, mut named) = (pieces.next().unwrap_or_default().to_string(), 0);
        for piece in pieces {
            match piece.chars().next().and_then(|first| first.to_digit(10)) {
                Some(place) => {
                    named = named.max(place as usize + 1);
                    text += &format!("{}{}", arguments[place as usize], &piece[1..]);
                }
                None if piece.starts_with('*') => {
                    text += &format!("{}{}", arguments[named..].join(", "), &piece[1..])
                }
                None => text += &format!("${piece}"),
            }
        }
        text
    }
}

pub(super) fn owner(declared: &Type) -> Option<&str> {
    match declared {
        Type::Other(name) => Some(name),
        Type::Optional(inner) => owner(inner),
        _ => None,
    }
}

pub(super) struct Package {
    /// With the version that was installed: `npm:bn.js@5.2.1`.
    pub(super) title: String,
    pub(super) host: Host,
    pub(super) doors: Vec<Door>,
    pub(super) scripts: Box<dyn Scripts>,
    /// Whether a parameter with no declared type may want a JavaScript `Number`.
    pub(super) has_numbers: bool,
    /// If so, declared results are only hints, and one object may be both the operand that is changed and another.
    pub(super) is_interpreted: bool,
}

/// Errors are whole sentences for the user.
pub(super) trait Registry: Sync {
    /// `npm` of `npm:bn.js`.
    fn prefix(&self) -> &'static str;

    /// Without a version, the one that the project in the working folder uses, or else the latest.
    fn install(&self, name: &str, version: Option<&str>) -> Result<Package, String>;

    /// The files, any of which makes a folder a package.
    fn manifests(&self) -> &'static [&'static str];

    /// The package that a folder holds. Nothing is written there.
    fn open(&self, folder: &Path) -> Result<Package, String>;
}

/// One statement of a script. Its texts are source.
pub(super) enum Line {
    Bind {
        variable: String,
        expression: String,
    },
    /// As `Bind`, but if the expression throws, the script has passed.
    Attempt {
        variable: String,
        expression: String,
    },
    Equal {
        expression: String,
        expected: String,
    },
    /// Fails if each expression has the value beside it.
    Differ(Vec<(String, String)>),
}

pub(super) trait Scripts: Sync {
    /// A plain value, as one of that type if one is declared.
    fn literal(&self, value: &Value, declared: Option<&Type>) -> String;

    /// The result of a door as the argument of another, which for an option is its content.
    fn content(&self, expression: String, _door: &Door) -> String {
        expression
    }

    /// One item of a tuple, a list or a record.
    fn item(&self, expression: &str, whole: &Value, index: usize) -> String;

    /// The comment is one line of plain text.
    fn program(&self, comment: &str, imports: &[String], lines: &[Line]) -> String;

    /// How each script is run beside the package, unless it cannot be built. `scratch` is an empty folder.
    fn launches(&self, scripts: &[&str], scratch: &Path) -> Vec<Option<Launch>>;
}

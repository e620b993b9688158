//! The commands that preprocess, compile and link, and what their complaints mean.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use super::macros;
use super::outline::{self, Item};
use crate::hosts::compiled::shim::{Complaint, PROGRAM};
use crate::hosts::compiled::tokens::{Syntax, has, scan};
use crate::hosts::compiled::toolchain::{self, CC, CXX, Ran, Tool, words_of};

/// The handlers of these checks are in `runtime.c`, so the flags are not for linking.
const CHECKS: &str = "-fsanitize=signed-integer-overflow,integer-divide-by-zero,shift-exponent,bounds";

/// Old C is taken as it was then, and a function of the file's is never mistaken for the library's of that name.
const C_FLAGS: &str = "-std=gnu17 -fgnu89-inline -fno-builtin -Wno-implicit-int -Wno-implicit-function-declaration \
    -Wno-int-conversion -Wno-incompatible-pointer-types -Wno-return-type";
const CPP_FLAGS: &str = "-fpermissive -fno-access-control -fno-threadsafe-statics -fsanitize=return -Wno-narrowing \
    -Wno-register -D_GLIBCXX_ASSERTIONS";

const C_HEADERS: &str = "assert.h limits.h math.h stdbool.h stdint.h stdio.h stdlib.h string.h time.h";
const CPP_HEADERS: &str = "algorithm array bitset cassert chrono climits cmath cstdint cstdio cstdlib cstring deque \
    functional iomanip iostream limits list map numeric optional queue random set sstream stack string tuple \
    unordered_map unordered_set utility vector";

/// The names that a snippet for contests takes for granted.
const CUSTOMARY: &[(&str, &str)] = &[("ll", "long long"), ("LL", "long long"), ("ull", "unsigned long long")];

/// Headers that bring in a library to link with.
const LIBRARIES: &[(&str, &str)] = &[("/gmpxx.h\"", "-lgmpxx"), ("/gmp.h\"", "-lgmp")];

#[derive(Clone, Copy)]
pub(super) struct Compiler<'a> {
    pub(super) is_cpp: bool,
    /// C++20 is slower to compile, so it is used only where the file shows a need.
    pub(super) is_modern: bool,
    /// Whether the file is given the standard headers, as a snippet may need.
    pub(super) is_lenient: bool,
    pub(super) folder: &'a Path,
}

pub(super) struct Preprocessed {
    pub(super) text: String,
    pub(super) notes: Vec<String>,
}

const MODERN: &[&str] = &[
    "concept",
    "requires",
    "consteval",
    "constinit",
    "concepts",
    "integral",
    "signed_integral",
    "unsigned_integral",
    "ranges",
    "views",
    "span",
    "ssize",
    "midpoint",
    "popcount",
    "countr_zero",
    "countl_zero",
    "bit_width",
    "bit_ceil",
    "bit_floor",
    "has_single_bit",
    "is_constant_evaluated",
    "remove_cvref_t",
    "type_identity_t",
    "contains",
    "starts_with",
    "erase_if",
];

impl<'a> Compiler<'a> {
    pub(super) fn new(is_cpp: bool, source: &str, folder: &'a Path) -> Self {
        let tokens = scan(source, Syntax::C);
        let takes_auto = |item: &Item| {
            item.function().is_some_and(|found| found.parameters.iter().any(|one| has(one, &["auto"])))
        };
        let is_modern =
            has(&tokens, MODERN) || source.contains("<=>") || outline::items(&tokens).iter().any(takes_auto);
        Self { is_cpp, is_modern, is_lenient: false, folder }
    }

    /// Whether leniency would give the file anything that it has not got.
    pub(super) fn could_be_more_lenient(&self, source: &str) -> bool {
        let has_all = source.contains("bits/stdc++.h") && source.contains("using namespace std");
        !self.is_lenient && (!has_all || CUSTOMARY.iter().any(|(name, _)| lacks(source, name)))
    }

    fn tool(&self) -> Tool {
        if self.is_cpp { CXX } else { CC }
    }

    fn command(&self) -> Command {
        let mut command = self.tool().command(self.folder);
        command.args(["-x", if self.is_cpp { "c++" } else { "c" }, "-w", "-O1", CHECKS]);
        command.args(if self.is_cpp { CPP_FLAGS } else { C_FLAGS }.split_whitespace());
        if self.is_cpp {
            command.arg(if self.is_modern { "-std=gnu++20" } else { "-std=gnu++17" });
        }
        if cfg!(target_os = "linux") {
            // A huge local array then fails at the end of the stack, where it is seen to be exhaustion.
            command.arg("-fstack-clash-protection");
        }
        command.args(words_of("CPPFLAGS")).args(words_of(if self.is_cpp { "CXXFLAGS" } else { "CFLAGS" }));
        command
    }

    pub(super) fn preprocess(&self, path: &Path, source: &str) -> Result<Preprocessed, String> {
        let quoted =
            path.to_str().filter(|path| !path.contains(['"', '\\', '\n'])).map(|path| format!("\"{path}\""));
        let quoted =
            quoted.ok_or("the compiler cannot include a file whose path has a quote or a backslash")?;
        let includes = |names: &str| {
            names.split_whitespace().map(|name| format!("#include <{name}>\n")).collect::<String>()
        };
        let standard = if self.is_cpp { includes(CPP_HEADERS) } else { includes(C_HEADERS) };
        let mut unit = if self.is_lenient { standard.clone() } else { String::new() };
        if self.is_lenient && self.is_cpp {
            unit += "using namespace std;\n";
        }
        let mut notes = Vec::new();
        for (name, meaning) in CUSTOMARY.iter().filter(|(name, _)| self.is_lenient && lacks(source, name)) {
            unit += &format!("typedef {meaning} {name};\n");
            notes.push(format!("`{name}`, where it is not defined, was taken for `{meaning}`"));
        }
        unit += &format!("#include {quoted}\n{}", macros::definitions(source, &quoted));
        toolchain::write(&self.folder.join("porism-unit"), unit)?;
        let (stand_ins, mut roots) = (self.folder.join("include"), Vec::<PathBuf>::new());
        for _ in 0..32 {
            let mut command = self.command();
            command.args(roots.iter().flat_map(|root| ["-I".as_ref(), root.as_os_str()]));
            let ran = self.tool().run(command.arg("-isystem").arg(&stand_ins).args(["-E", "porism-unit"]))?;
            if ran.succeeded {
                return Ok(Preprocessed { text: ran.output, notes });
            }
            let complaint = complaints(&ran).into_iter().next().ok_or_else(|| failure(&ran))?;
            let header = missing_header(&complaint.message)
                .ok_or_else(|| format!("it does not compile: {complaint}"))?;
            let places = path
                .ancestors()
                .skip(1)
                .take(6)
                .flat_map(|folder| ["", "include", "inc", "src"].map(|name| folder.join(name)));
            let is_quoted = toolchain::read(complaint.file.as_ref())
                .is_ok_and(|text| text.contains(&format!("\"{header}\"")));
            let is_precompiled = ["stdafx.h", "pch.h", "bits/stdc++.h"].contains(&header);
            if let Some(root) =
                places.into_iter().find(|root| root.join(header).is_file() && !roots.contains(root))
            {
                roots.push(root);
            } else if (is_precompiled || !is_quoted) && !header.contains("..") && !header.starts_with('/') {
                // What needed it will not compile, and is left out with that reason.
                toolchain::write(&stand_ins.join(header), if is_precompiled { &standard } else { "" })?;
                notes.push(format!("<{header}> is not installed, and was left out"));
            } else {
                return Err(format!("it does not compile: {complaint}. Give its folder as -I in CPPFLAGS"));
            }
        }
        Err("it includes too many headers that are not installed".into())
    }

    /// Compiles a text that was preprocessed, to `NAME.o`.
    pub(super) fn compile(&self, name: &str, text: &str, more: &[&str]) -> Result<Ran, String> {
        let runtime = if self.is_cpp { include_str!("runtime.hpp") } else { "" };
        let whole = format!("# 1 \"porism-runtime\"\n{}{runtime}{text}", include_str!("runtime.h"));
        toolchain::write(&self.folder.join(name), whole)?;
        self.tool().run(self.command().args(more).args(["-c", name, "-o", &format!("{name}.o")]))
    }

    /// The same for every file, so it is compiled once.
    fn runtime(&self) -> Result<&'static str, String> {
        static OBJECTS: Mutex<[Vec<u8>; 2]> = Mutex::new([Vec::new(), Vec::new()]);
        let mut objects = OBJECTS.lock().unwrap_or_else(std::sync::PoisonError::into_inner);
        let (object, path) = (&mut objects[usize::from(self.is_cpp)], self.folder.join("runtime.o"));
        if object.is_empty() {
            toolchain::write(&self.folder.join("runtime.h"), include_str!("runtime.h"))?;
            toolchain::write(&self.folder.join("runtime.c"), include_str!("runtime.c"))?;
            let ran =
                self.tool().run(self.command().args(["-O0", "-fno-sanitize=all", "-c", "runtime.c"]))?;
            *object = std::fs::read(&path)
                .map_err(|_| format!("Porism's own part does not compile: {}", failure(&ran)))?;
        }
        toolchain::write(&path, object).map(|()| "runtime.o")
    }

    /// `texts` are those of the objects, and tell the libraries.
    pub(super) fn link(&self, objects: &[String], text: &str) -> Result<Ran, String> {
        let mut command = self.tool().command(self.folder);
        let libraries = LIBRARIES
            .iter()
            .filter(|(header, _)| text.contains(header))
            .map(|(_, flag)| OsString::from(flag));
        command.args(["-o", PROGRAM, self.runtime()?]).args(objects.iter().map(|name| format!("{name}.o")));
        self.tool().run(command.args(words_of("LDFLAGS")).args(libraries).args(["-lm", "-pthread"]))
    }
}

/// Whether a text, or a header beside it, may use a name that the text does not define.
fn lacks(source: &str, name: &str) -> bool {
    let has_word =
        |line: &str| line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
    let defines = |line: &str| {
        ["typedef", "using", "define"].iter().any(|word| line.contains(word))
            && line.contains("long")
            && has_word(line)
    };
    (has_word(source) || source.contains("#include \"")) && !source.lines().any(defines)
}

/// As GCC words it, or Clang.
fn missing_header(message: &str) -> Option<&str> {
    let name =
        message.strip_suffix(": No such file or directory").or(message.strip_suffix(" file not found"))?;
    Some(name.trim_matches('\''))
}

pub(super) fn complaint(line: &str) -> Option<Complaint> {
    let (place, message) = line.split_once(": error: ").or(line.split_once(": fatal error: "))?;
    let (file, line) = place.rsplit_once(':')?;
    let (file, line) =
        file.rsplit_once(':').filter(|(_, line)| line.parse::<u32>().is_ok()).unwrap_or((file, line));
    Some(Complaint { file: file.into(), line: line.parse().ok()?, message: message.into() })
}

/// An error inside a template is laid on the line that asked for the instance, which GCC names first.
pub(super) fn complaints(ran: &Ran) -> Vec<Complaint> {
    let mut asker = None;
    let read = |line: &str| {
        if let Some(place) = line.strip_suffix("required from here") {
            asker = complaint(&format!("{} error: ", place.trim_end()));
        }
        let found = complaint(line)?;
        Some(Complaint { message: found.message.clone(), ..asker.take().unwrap_or(found) })
    };
    ran.errors.lines().filter_map(read).collect()
}

pub(super) fn failure(ran: &Ran) -> String {
    let line = ran.errors.lines().find(|line| line.contains("error")).or(ran.errors.lines().next());
    format!("it does not compile: {}", line.unwrap_or("the compiler failed, and said nothing"))
}

/// The unqualified names that the linker lacked, as GNU's words it, or LLVM's, or Apple's.
pub(super) fn undefined(ran: &Ran) -> Vec<String> {
    let name = |line: &str| {
        let symbol = ["undefined reference to `", "undefined symbol: "]
            .iter()
            .find_map(|words| line.split_once(words));
        let symbol = symbol.map(|(_, symbol)| symbol).or(line
            .strip_suffix("\", referenced from:")
            .map(|symbol| symbol.trim_start_matches([' ', '"', '_'])))?;
        Some(symbol.split(['(', '\'', '<', '[']).next()?.rsplit([':', ' ']).next()?.to_owned())
    };
    ran.errors.lines().filter_map(name).collect()
}

//! The page `docs/laws.md`: from each family of theorems and each source to its laws, code and snapshots.

use std::collections::{BTreeMap, BTreeSet};

use porism_laws::__private::{Kind, Law, Operation};

struct Family {
    name: &'static str,
    theorem: &'static str,
    laws: &'static str,
    /// Modules of `core`.
    code: &'static str,
    snapshots: &'static str,
    /// The file of plain proptest and quickcheck tests.
    plain: &'static str,
}

const FAMILIES: [Family; 6] = [
    Family {
        name: "Bézout",
        theorem: "gcd(a, b) = xa + yb, the least positive combination",
        laws: "bezout::identity bezout::least_positive bezout::ideal domain_bezout::identity",
        code: "gcd/euclid gcd/stein",
        snapshots: "number_theory/bezout_of_196_and_42",
        plain: "bezout",
    },
    Family {
        name: "Fermat and Euler from Lagrange",
        theorem: "a^φ(m) = (a^order)^index = 1",
        laws: "group::lagrange group::lagrange_argument group::fermat_euler modular::fermat modular::euler",
        code: "group modular",
        snapshots: "algebra/lagrange_modulo_21",
        plain: "lagrange",
    },
    Family {
        name: "Distributivity over gcd",
        theorem: "gcd(f(m), f(n)) = f(gcd(m, n)), for F(n) and 2ⁿ − 1",
        laws: "distributes::fibonacci distributes::mersenne distributes::over_gcd distributes::criterion",
        code: "fibonacci gcd",
        snapshots: "number_theory/distributivity",
        plain: "distributivity",
    },
    Family {
        name: "The rotate identities",
        theorem: "a rotation is three reversals, and one about the new middle undoes it",
        laws: "rotate::three_reversals rotate::inverse rotate::composition rotate::position",
        code: "rotate reverse",
        snapshots: "sequences/rotate_gries_mills",
        plain: "rotate",
    },
    Family {
        name: "The swap count",
        theorem: "Gries and Mills take n − gcd(n, k) swaps",
        laws: "rotate::swap_count rotate::last_block rotate::cycle_count",
        code: "rotate sequence/counted",
        snapshots: "sequences/rotate_gries_mills",
        plain: "swap_count",
    },
    Family {
        name: "Stern-Brocot",
        theorem: "each positive rational is in the tree once",
        laws: "rationals::bijection rationals::mediant rationals::level_order rationals::stern_rows",
        code: "rationals/tree rationals/enumeration",
        snapshots: "rationals/trees rationals/stern_rows",
        plain: "stern_brocot",
    },
];

struct Source {
    /// How a law's `Source:` line names it.
    name: &'static str,
    work: &'static str,
    code: &'static str,
    snapshots: &'static str,
}

const SOURCES: [Source; 5] = [
    Source {
        name: "Stepanov",
        work: "Alexander Stepanov's lecture slides *Journey Two: Heirs of Pythagoras*, cited by a slide's title",
        code: "gcd group polynomial quadratic permutation rotate",
        snapshots: "number_theory/gcd_of_196_and_42 algebra/group_orders algebra/polynomial_gcd combinatorics/permutation_cycles",
    },
    Source {
        name: "Backhouse and Ferreira",
        work: "their paper *On Euclid's Algorithm and Elementary Number Theory*, cited by section and equation",
        code: "gcd/euclid rationals",
        snapshots: "rationals/trees rationals/stern_rows rationals/brocot_table",
    },
    Source {
        name: "Bendersky",
        work: "Eli Bendersky's articles on mathematics, cited by title and part",
        code: "power modular polynomial/evaluation multiset pell",
        snapshots: "algebra/polynomial_horner combinatorics/multiset_subsets rationals/continued_fraction_roots",
    },
    Source {
        name: "Sanders",
        work: "David Sanders's article on division and logarithm as inverses of the power algorithm, cited by heading",
        code: "division/archimedean logarithm",
        snapshots: "integers/logarithm_of_83",
    },
    Source {
        name: "the lecture notes",
        work: "unsigned notes on Euclid's algorithm and Fibonacci numbers (chapter 3, *Introductory Topics*), cited by number",
        code: "gcd/euclid fibonacci power",
        snapshots: "number_theory/gcd_of_196_and_42",
    },
];

pub(super) fn page(laws: &[Law]) -> String {
    let mut page = String::from("# The laws\n\n## Six families\n\n");
    page +=
        "| family | theorem | laws | code | snapshots | as plain properties |\n|---|---|---|---|---|---|\n";
    for Family { name, theorem, laws: ids, code, snapshots, plain } in FAMILIES {
        let law = |id| laws.iter().find(|law| law.id == id).expect("a family names only laws");
        let ids: Vec<_> = ids.split(' ').map(|id| link(law(id))).collect();
        let plain = files(plain, "laws/tests/examples/families", "rs");
        page += &format!(
            "| {name} | {theorem} | {} | {} | {plain} |\n",
            ids.join(", "),
            code_and_snapshots(code, snapshots)
        );
    }
    page += "\n## Five sources\n\n| laws from | which is | code | snapshots |\n|---|---|---|---|\n";
    for Source { name, work, code, snapshots } in SOURCES {
        let anchor = name.to_lowercase().replace(' ', "-");
        page += &format!("| [{name}](#from-{anchor}) | {work} | {} |\n", code_and_snapshots(code, snapshots));
    }
    page += "
A theorem that is in none of them is \"a standard result\". A bracket after a passage says how much of the law it gives.
`porism explain` shows a law by its id or its usual name, with its inputs. The `refuted` claims are false, and their tests
pass only when the search finds a counterexample. `porism list --format markdown` writes this page.
";
    page + &by_area(laws) + &SOURCES.map(|source| by_passage(source.name, laws)).concat() + &closures()
}

fn by_area(laws: &[Law]) -> String {
    let area = |law: &Law| law.id.split("::").next().unwrap_or_default().to_owned();
    let mut text = String::from("\n## By area\n");
    for section in laws.chunk_by(|a, b| area(a) == area(b)) {
        text += &format!(
            "\n### {}\n\n| law | statement | catches | source |\n|---|---|---|---|\n",
            area(&section[0])
        );
        for law in section {
            let cells = [&law.statement, &law.catches, &law.source].map(|text| cell(text));
            text += &format!("| {} | {} |\n", link(law), cells.join(" | "));
        }
    }
    text
}

fn by_passage(source: &str, laws: &[Law]) -> String {
    let mut passages: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for law in laws {
        let citations = law.source.trim_end_matches('.').split("; ");
        for passage in citations.filter_map(|citation| citation.strip_prefix(source)?.strip_prefix(", ")) {
            passages.entry(passage.split(" (").next().unwrap_or(passage)).or_default().insert(link(law));
        }
    }
    let rows = passages
        .into_iter()
        .map(|(passage, laws)| format!("| {} | {} |\n", cell(passage), Vec::from_iter(laws).join(", ")));
    format!("\n## From {source}\n\n| passage | laws |\n|---|---|\n{}", rows.collect::<String>())
}

fn closures() -> String {
    let mut text = String::from("
## Operations and their closures

`Operations::<T>` takes a closure for each of these, in a method of its name. A law asks a `Calculator` through a method of the
same name, with `&Int` for each `T`. [Operations](operations.md) says what each means.

| closure | operations |
|---|---|
");
    let mut by_type: Vec<(String, Vec<String>)> = Vec::new();
    for op in Operation::all() {
        let closure = op
            .closure
            .split_whitespace()
            .collect::<String>()
            .replace(',', ", ")
            .replace("->", " -> ")
            .replace("::std::vec::", "");
        let names: Vec<_> = op
            .parameters
            .iter()
            .filter(|parameter| parameter.kind != Kind::Width)
            .map(|parameter| parameter.name)
            .collect();
        let (method, closure) = closure.split_at(closure.find('|').unwrap_or(0));
        let call = format!("`{method}({})`", names.join(", "));
        match by_type.iter_mut().find(|(known, _)| *known == closure) {
            Some((_, calls)) => calls.push(call),
            None => by_type.push((closure.into(), vec![call])),
        }
    }
    for (closure, calls) in by_type {
        text += &format!("| `{}` | {} |\n", closure.replace('|', r"\|"), calls.join(", "));
    }
    text
}

/// The id, as a link to the file that defines the law.
fn link(law: &Law) -> String {
    let file = law.definition.file.replace('\\', "/");
    format!("[`{}`](../laws/src/{})", law.id, file.rsplit("src/").next().unwrap_or_default())
}

fn code_and_snapshots(code: &str, snapshots: &str) -> String {
    format!("{} | {}", files(code, "core/src", "rs"), files(snapshots, "fixtures", "snap"))
}

fn files(paths: &str, folder: &str, extension: &str) -> String {
    let link =
        |path: &str| format!("[{}](../{folder}/{path}.{extension})", path.rsplit('/').next().unwrap_or(path));
    paths.split(' ').map(link).collect::<Vec<_>>().join(", ")
}

fn cell(text: &str) -> String {
    text.replace('|', r"\|").replace('<', r"\<")
}

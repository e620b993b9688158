//! A crate as rustdoc describes it. The format is unstable, so it is read loosely, and what is not understood is left out.

use std::collections::{BTreeMap, VecDeque};

use serde_json::Value as Json;

pub(super) fn list(json: &Json) -> impl Iterator<Item = &Json> + Clone {
    json.as_array().into_iter().flatten()
}

pub(super) fn text(json: &Json) -> &str {
    json.as_str().unwrap_or_default()
}

/// An id was a text before it was a number.
pub(super) fn id(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), String::from)
}

pub(super) struct Items<'j> {
    all: &'j Json,
    /// The shortest public path of each item, by id.
    pub(super) paths: BTreeMap<String, String>,
}

impl<'j> Items<'j> {
    pub(super) fn new(all: &'j Json) -> Self {
        let mut items = Self { all, paths: BTreeMap::new() };
        let root = items.get(&id(&all["root"]));
        let (mut waiting, mut seen) = (VecDeque::from([(root, text(&root["name"]).to_owned())]), Vec::new());
        while let Some((module, prefix)) = waiting.pop_front() {
            if seen.contains(&&module["id"]) {
                continue;
            }
            seen.push(&module["id"]);
            for member in list(&module["inner"]["module"]["items"])
                .map(|member| items.get(&id(member)))
                .collect::<Vec<_>>()
            {
                let import = member["inner"].get("use").or(member["inner"].get("import"));
                let (item, name) = import.map_or((member, &member["name"]), |import| {
                    (items.get(&id(&import["id"])), &import["name"])
                });
                let path = format!("{prefix}::{}", text(name));
                if import.is_some_and(|import| import["is_glob"] == true || import["glob"] == true) {
                    waiting.push_front((item, prefix.clone()));
                } else if item["inner"]["module"].is_object() {
                    waiting.push_back((item, path));
                } else if item.is_object() && name != "_" {
                    items.paths.entry(id(&item["id"])).or_insert(path);
                }
            }
        }
        items
    }

    pub(super) fn get(&self, id: &str) -> &'j Json {
        &self.all["index"][id]
    }

    /// The id of the type that a path names, through any aliases.
    pub(super) fn base(&self, path: &Json) -> String {
        let meant = &self.get(&id(&path["id"]))["inner"]["type_alias"]["type"]["resolved_path"];
        if meant.is_object() { self.base(meant) } else { id(&path["id"]) }
    }

    /// The public items of one kind, such as `function`, in the order of their paths.
    pub(super) fn public(&self, kind: &str) -> Vec<(&str, &'j Json)> {
        let all = self.paths.iter().map(|(id, path)| (path.as_str(), self.get(id)));
        let mut found: Vec<_> = all.filter(|(_, item)| item["inner"][kind].is_object()).collect();
        found.sort_by_key(|(path, _)| *path);
        found
    }

    /// The `impl` blocks that the crate itself has written.
    pub(super) fn impls(&self) -> impl Iterator<Item = &'j Json> + use<'j> {
        let all = self.all["index"].as_object().into_iter().flat_map(|index| index.values());
        all.filter(|item| item["crate_id"] == 0)
            .map(|item| &item["inner"]["impl"])
            .filter(|block| block.is_object() && block["blanket_impl"].is_null())
    }

    /// Where a type or trait is defined, in whatever crate: `core`, `ops`, `arith`, `Add`.
    pub(super) fn origin(&self, path: &Json) -> Vec<&'j str> {
        list(&self.all["paths"][id(&path["id"])]["path"]).map(text).collect()
    }
}

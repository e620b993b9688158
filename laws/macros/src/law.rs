//! What `#[law]` writes: an entry in the catalogue, and a test.

use std::path::Path;

use proc_macro2::{Span, TokenStream as Tokens};
use quote::{format_ident, quote, quote_spanned};
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{Error, Expr, FnArg, Ident, ItemFn, LitStr, Pat, Result, ReturnType, Type};

/// The methods of `IntoInputs`, whose receiver is itself an input.
const REFINEMENTS: [&str; 6] = ["bits", "costly", "described", "into_inputs", "map", "small_cases"];

const MACHINE_INTEGERS: [&str; 12] =
    ["u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize"];

#[derive(Default)]
pub(crate) struct Options {
    over: Option<Expr>,
    on: Option<Expr>,
    area: Option<LitStr>,
    refuted: bool,
    corollary: bool,
}

impl Options {
    pub(crate) fn parse(&mut self, option: &ParseNestedMeta) -> Result<()> {
        match option.path.get_ident().map(Ident::to_string).as_deref() {
            Some("over") => self.over = Some(option.value()?.parse()?),
            Some("on") => self.on = Some(option.value()?.parse()?),
            Some("area") => self.area = Some(option.value()?.parse()?),
            Some("corollary") => self.corollary = true,
            Some("refuted") => self.refuted = true,
            _ => {
                return Err(
                    option.error("expected `over = …`, `on = …`, `area = \"…\"`, `corollary` or `refuted`")
                );
            }
        }
        Ok(())
    }
}

struct Parameter<'a> {
    name: &'a Ident,
    kind: &'a Type,
}

impl<'a> Parameter<'a> {
    fn of(argument: &'a FnArg) -> Result<Self> {
        if let FnArg::Typed(typed) = argument
            && let Pat::Ident(pattern) = &*typed.pat
        {
            return Ok(Self { name: &pattern.ident, kind: &typed.ty });
        }
        Err(Error::new(argument.span(), "give each parameter a plain name: reports show inputs by name"))
    }

    /// The type, less a reference.
    fn target(&self) -> &Type {
        if let Type::Reference(reference) = self.kind { &reference.elem } else { self.kind }
    }

    fn is_one_of(&self, names: &[&str]) -> bool {
        matches!(self.target(), Type::Path(path) if path.path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name)))
    }
}

pub(crate) fn register(options: &Options, function: &ItemFn, documentation: &str) -> Result<Tokens> {
    let name = &function.sig.ident;
    if let ReturnType::Default = function.sig.output {
        return Err(Error::new(
            name.span(),
            "a law returns `Check`: make claims with `claim!`, and end with `Ok(())`",
        ));
    }
    let parameters = function.sig.inputs.iter().map(Parameter::of).collect::<Result<Vec<_>>>()?;
    let (subject, inputs) = match parameters.split_first() {
        Some((first, inputs)) if first.name == "subject" => (Some(first), inputs),
        _ => (None, &parameters[..]),
    };
    let body = body(options, name, subject, inputs)?;
    let area = options.area.as_ref().map_or(quote!(::core::module_path!()), |area| quote!(#area));
    let Options { refuted, corollary, .. } = options;
    let subjects = match &options.on {
        Some(on) => quote!(Some(|| ::core::iter::IntoIterator::into_iter(#on).map(Into::into).collect())),
        None => quote!(None),
    };
    // Porism's own laws become tests through a harness that names each by its bare id.
    let home = std::env::var("CARGO_CRATE_NAME").unwrap_or_default();
    let test = (home != "porism_laws").then(|| test(options, name, subject.is_some(), &home));
    // Only our own crate is told of the section that linkme names, and another may forbid this attribute.
    let allowance = (home == "porism_laws").then(|| quote!(#[allow(unsafe_code)]));
    Ok(quote! {
        #allowance
        const _: () = {
            #[::porism_laws::__private::linkme::distributed_slice(::porism_laws::__private::LAWS)]
            #[linkme(crate = ::porism_laws::__private::linkme)]
            static DEFINITION: ::porism_laws::__private::Definition = ::porism_laws::__private::Definition {
                path: ::core::concat!(::core::module_path!(), "::", ::core::stringify!(#name)),
                area: #area,
                file: ::core::file!(),
                documentation: #documentation,
                refuted: #refuted,
                corollary: #corollary,
                subjects: #subjects,
                body: || #body,
            };
        };
        #test
    })
}

/// A test whose name holds the law's id, so that the id is a filter for `cargo test`.
fn test(options: &Options, name: &Ident, has_subject: bool, home: &str) -> Tokens {
    let label = if has_subject && options.on.is_none() { quote!(on_built_in_subjects) } else { quote!(law) };
    let mut test = quote! {
        #[test]
        fn #label() {
            ::porism_laws::__private::test_defined_in(PATH);
        }
    };
    // A test's name has its modules and not its crate, so it lacks the id's first half where that is no module's name.
    let area =
        options.area.as_ref().map(LitStr::value).or_else(|| may_be_in_root(name, home).then(|| home.into()));
    if let Some(area) = area.and_then(|area| syn::parse_str::<Ident>(area.rsplit("::").next()?).ok()) {
        test = quote!(mod #area { mod #name { use super::super::PATH; #test } });
    }
    let check = quote_spanned!(name.span()=> ::porism_laws::__private::at_top_level(#name));
    quote! {
        #[cfg(test)]
        mod #name {
            const PATH: &str = ::core::module_path!();
            #test
        }
        // The module's own function hides this constant. One inside a function does not.
        #[allow(dead_code, non_upper_case_globals, unused_imports, clippy::wildcard_imports)]
        const _: () = {
            const #name: ::porism_laws::__private::Nested = ::porism_laws::__private::Nested(::core::marker::PhantomData);
            {
                use self::*;
                #check
            }
        };
    }
}

fn may_be_in_root(name: &Ident, home: &str) -> bool {
    let file = name.span().unwrap().local_file();
    let stem = file.as_deref().and_then(Path::file_stem).map(|stem| stem.to_string_lossy().replace('-', "_"));
    stem.is_none_or(|stem| ["lib", "main", home].contains(&&*stem))
}

/// Joins the inputs to the function's parameters.
fn body(
    options: &Options,
    name: &Ident,
    subject: Option<&Parameter>,
    inputs: &[Parameter],
) -> Result<Tokens> {
    if let Some(stray) =
        inputs.iter().find(|input| input.name == "subject" || input.is_one_of(&["Calculator"]))
    {
        return Err(Error::new(
            stray.name.span(),
            "the subject is the first parameter, and is named `subject`",
        ));
    }
    let (kind, subject) = match subject {
        Some(subject @ Parameter { kind: Type::Reference(_), .. }) => {
            let kind = subject.target();
            (quote!(#kind), quote!(_subject,))
        }
        Some(subject) => return Err(Error::new(subject.kind.span(), "take the subject by reference")),
        None => (quote!(()), quote!()),
    };
    let (over, span) = match (&options.over, inputs) {
        (Some(over), _) => (count(over, inputs, !subject.is_empty()).map(|()| as_inputs(over))?, over.span()),
        (None, []) => (quote!(()), Span::call_site()),
        (None, [first, ..]) => {
            let help = "say where this comes from, as in `#[law(over = (integer(), positive()))]`";
            return Err(Error::new(first.name.span(), help));
        }
    };
    let labels = inputs.iter().map(|input| input.name);
    let values: Vec<_> = inputs
        .iter()
        .zip(0_usize..)
        .map(|(input, i)| format_ident!("input_{i}", span = input.name.span()))
        .collect();
    let case = Ident::new("_case", span);
    let parts = match (&values[..], values.len()) {
        ([], _) => quote!(),
        ([only], _) => quote!(let #only = #case;),
        (_, n) => {
            quote_spanned!(span=> let (#(#values),*) = ::porism_laws::__private::LawRow::<#n>::parts(#case);)
        }
    };
    let arguments = inputs.iter().zip(&values).map(|(input, value)| {
        let target = input.target();
        let given = quote_spanned!(target.span()=> ::porism_laws::__private::Gives::<#target>::given(#value));
        match input.kind {
            Type::Reference(_) if input.is_one_of(&MACHINE_INTEGERS) => quote!(&#given),
            Type::Reference(_) => quote!(#value),
            _ => given,
        }
    });
    Ok(quote! {{
        #[allow(unused_imports)]
        use ::porism_laws::__private::{AsInputs as _, AsRange as _, AsStrategy as _};
        ::porism_laws::__private::Body::new::<#kind, _>(
            #over,
            &[#(::core::stringify!(#labels)),*],
            |_subject, #case| { #parts #name(#subject #(#arguments),*) },
            |#case| { #parts ::std::vec![#(::std::format!("{:?}", #values)),*] },
        )
    }})
}

/// Compares the counts of inputs and of parameters, where both are plain to see.
fn count(over: &Expr, inputs: &[Parameter], has_subject: bool) -> Result<()> {
    let given = match over {
        Expr::Tuple(tuple) => tuple.elems.len(),
        _ if inputs.is_empty() => 1,
        _ => return Ok(()),
    };
    let takes_a_tuple =
        matches!(inputs, [only] if !only.is_one_of(&["Int"]) && !only.is_one_of(&MACHINE_INTEGERS));
    if given == inputs.len() || takes_a_tuple {
        return Ok(());
    }
    let names: Vec<_> = inputs.iter().map(|input| input.name.to_string()).collect();
    let mut message =
        format!("`over` gives {given}, and the law takes {}: ({})", names.len(), names.join(", "));
    if !has_subject
        && inputs.len() == given + 1
        && matches!(inputs[0].kind, Type::Reference(_))
        && !inputs[0].is_one_of(&["Int"])
    {
        message += &format!(". If `{}` is the subject, name it `subject`", names[0]);
    }
    Err(Error::new_spanned(over, message))
}

/// The expression, with each plain range or strategy in it made an input.
fn as_inputs(over: &Expr) -> Tokens {
    match over {
        Expr::Paren(inner) => as_inputs(&inner.expr),
        Expr::Tuple(tuple) => {
            let parts = tuple.elems.iter().map(as_inputs);
            quote_spanned!(over.span()=> (#(#parts,)*))
        }
        Expr::MethodCall(call) if REFINEMENTS.iter().any(|name| call.method == name) => {
            let (receiver, method, generics, arguments) =
                (as_inputs(&call.receiver), &call.method, &call.turbofish, &call.args);
            quote!(#receiver.#method #generics(#arguments))
        }
        _ => {
            let span = Span::call_site().located_at(over.span());
            quote_spanned!(span=> (&&&::porism_laws::__private::Written(|| #over)).inputs())
        }
    }
}

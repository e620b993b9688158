//! The `#[law]` and `#[operation]` attributes. Use them through `porism-laws`, which documents them.

mod operation;

use proc_macro::TokenStream;
use proc_macro2::TokenStream as Tokens;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Error, Expr, FnArg, Ident, ItemFn, Lit, LitStr, Meta, Pat, Result, Type, parse_macro_input};

#[derive(Default)]
struct Options {
    over: Option<Expr>,
    on: Option<Expr>,
    area: Option<LitStr>,
    refuted: bool,
    corollary: bool,
}

struct Parameter<'a> {
    name: &'a Ident,
    kind: &'a Type,
}

#[expect(missing_docs, reason = "documented where porism-laws re-exports it")]
#[proc_macro_attribute]
pub fn law(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut options = Options::default();
    let parser = syn::meta::parser(|option| {
        match option.path.get_ident().map(Ident::to_string).as_deref() {
            Some("over") => options.over = Some(option.value()?.parse()?),
            Some("on") => options.on = Some(option.value()?.parse()?),
            Some("area") => options.area = Some(option.value()?.parse()?),
            Some("corollary") => options.corollary = true,
            Some("refuted") => options.refuted = true,
            _ => {
                return Err(
                    option.error("expected `over = …`, `on = …`, `area = \"…\"`, `corollary` or `refuted`")
                );
            }
        }
        Ok(())
    });
    parse_macro_input!(arguments with parser);
    let function = parse_macro_input!(item as ItemFn);
    // The function is kept even after a mistake, so that an editor can still work in it.
    let rest = register(&options, &function).unwrap_or_else(Error::into_compile_error);
    quote!(#function #rest).into()
}

#[expect(missing_docs, reason = "documented where porism-laws re-exports it")]
#[proc_macro_attribute]
pub fn operation(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut options = operation::Options::default();
    let parser = syn::meta::parser(|option| options.parse(&option));
    parse_macro_input!(arguments with parser);
    let function = parse_macro_input!(item as ItemFn);
    let unexplained = |_| Error::new(function.sig.ident.span(), "say what the answer is, in a `///` comment");
    let rest = documentation(&function)
        .map_err(unexplained)
        .and_then(|meaning| operation::declare(&options, &function, &meaning))
        .unwrap_or_else(Error::into_compile_error);
    quote!(#function #rest).into()
}

fn register(options: &Options, function: &ItemFn) -> Result<Tokens> {
    let name = &function.sig.ident;
    let documentation = documentation(function)?;
    let area = options.area.as_ref().map_or(quote!(::core::module_path!()), |area| quote!(#area));
    let Options { refuted, corollary, .. } = options;
    let body = body(options, function)?;
    let subjects = match &options.on {
        Some(on) => quote!(Some(|| ::core::iter::IntoIterator::into_iter(#on).map(Into::into).collect())),
        None => quote!(None),
    };
    // Porism's own laws become tests through a harness that names each by its bare id.
    let is_ours = std::env::var("CARGO_CRATE_NAME").is_ok_and(|name| name == "porism_laws");
    let test = (!is_ours).then(|| {
        quote! {
            #[cfg(test)]
            mod #name {
                #[test]
                fn law() {
                    ::porism_laws::__private::test_defined_in(::core::module_path!());
                }
            }
        }
    });
    Ok(quote! {
        ::porism_laws::__private::submit! {
            ::porism_laws::__private::Definition {
                path: ::core::concat!(::core::module_path!(), "::", ::core::stringify!(#name)),
                area: #area,
                documentation: #documentation,
                refuted: #refuted,
                corollary: #corollary,
                subjects: #subjects,
                body: || #body,
            }
        }
        #test
    })
}

fn documentation(function: &ItemFn) -> Result<String> {
    let lines = function.attrs.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => Some(line.value()),
            _ => None,
        },
        _ => None,
    });
    let text = lines.collect::<Vec<_>>().join("\n");
    if text.trim().is_empty() {
        return Err(Error::new(function.sig.ident.span(), "state the law in words, in a `///` comment"));
    }
    Ok(text)
}

/// Joins the inputs to the function's parameters.
fn body(options: &Options, function: &ItemFn) -> Result<Tokens> {
    let name = &function.sig.ident;
    let parameters = function.sig.inputs.iter().map(parameter).collect::<Result<Vec<_>>>()?;
    let (kind, subject, inputs) = match parameters.split_first() {
        Some((Parameter { name, kind }, inputs)) if *name == "subject" => match kind {
            Type::Reference(reference) => {
                let kind = &reference.elem;
                (quote!(#kind), quote!(_subject,), inputs)
            }
            _ => return Err(Error::new(kind.span(), "take the subject by reference")),
        },
        _ => (quote!(()), quote!(), &parameters[..]),
    };
    let over = match (&options.over, inputs) {
        (Some(over), _) => quote!(#over),
        (None, []) => quote!(()),
        (None, [first, ..]) => {
            let help = "say where this comes from, as in `#[law(over = (integer(), positive()))]`";
            return Err(Error::new(first.name.span(), help));
        }
    };
    let names: Vec<_> = inputs.iter().map(|input| input.name).collect();
    let pattern = match names[..] {
        [only] => quote!(#only),
        _ => quote_spanned!(over.span()=> (#(#names),*)),
    };
    let arguments = inputs.iter().map(|Parameter { name, kind }| match kind {
        Type::Reference(_) => quote!(#name),
        _ => quote_spanned!(kind.span()=> ::core::clone::Clone::clone(#name)),
    });
    Ok(quote! {
        ::porism_laws::__private::Body::new::<#kind, _>(
            #over,
            &[#(::core::stringify!(#names)),*],
            |_subject, #pattern| self::#name(#subject #(#arguments),*),
            |#pattern| ::std::vec![#(::std::format!("{:?}", #names)),*],
        )
    })
}

fn parameter(argument: &FnArg) -> Result<Parameter<'_>> {
    if let FnArg::Typed(typed) = argument
        && let Pat::Ident(pattern) = &*typed.pat
    {
        return Ok(Parameter { name: &pattern.ident, kind: &typed.ty });
    }
    Err(Error::new(argument.span(), "give each parameter a plain name: reports show inputs by name"))
}

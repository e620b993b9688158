//! What `#[operation]` expands to.

use proc_macro2::{Group, TokenStream as Tokens, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::meta::ParseNestedMeta;
use syn::spanned::Spanned;
use syn::{
    Error, Expr, FnArg, GenericArgument, Ident, ItemFn, LitStr, Pat, PathArguments, Result, ReturnType, Type,
};

#[derive(Default)]
pub(crate) struct Options {
    name: Option<LitStr>,
    needs: Option<Expr>,
    domain: Option<LitStr>,
    moduli: Vec<Ident>,
    size: Option<Expr>,
    fits: Option<Expr>,
    accepts: Option<Expr>,
    names: [Vec<String>; 3],
    bounded: bool,
    searches: bool,
}

impl Options {
    pub(crate) fn parse(&mut self, option: &ParseNestedMeta<'_>) -> Result<()> {
        let words = || {
            Ok::<_, Error>(
                option.value()?.parse::<LitStr>()?.value().split_whitespace().map(Into::into).collect(),
            )
        };
        match option.path.get_ident().map(Ident::to_string).as_deref() {
            Some("name") => self.name = Some(option.value()?.parse()?),
            Some("needs") => self.needs = Some(option.value()?.parse()?),
            Some("domain") => self.domain = Some(option.value()?.parse()?),
            Some("modulus") => self.moduli.push(option.value()?.parse()?),
            Some("size") => self.size = Some(option.value()?.parse()?),
            Some("fits") => self.fits = Some(option.value()?.parse()?),
            Some("accepts") => self.accepts = Some(option.value()?.parse()?),
            Some("names") => self.names[0] = words()?,
            Some("words") => self.names[1] = words()?,
            Some("guesses") => self.names[2] = words()?,
            Some("bounded") => self.bounded = true,
            Some("searches") => self.searches = true,
            _ => {
                return Err(option
                    .error("expected `needs = …`, `modulus = …`, `size = …`, `accepts = …` or `searches`"));
            }
        }
        Ok(())
    }

    /// The domain in words: as given, or else the condition in the signs of mathematics.
    fn domain(&self) -> String {
        let condition = || {
            self.needs.to_token_stream().to_string().replace(">=", "≥").replace("<=", "≤").replace("!=", "≠")
        };
        self.domain.as_ref().map_or_else(|| condition().replace("&&", "and"), LitStr::value)
    }
}

struct Signature<'a> {
    names: Vec<&'a Ident>,
    types: Vec<&'a Type>,
    answer: &'a Type,
    /// Whether the function returns its answer in a `Known`.
    is_partial: bool,
}

impl<'a> Signature<'a> {
    fn of(function: &'a ItemFn) -> Result<Self> {
        let parameter = |argument: &'a FnArg| match argument {
            FnArg::Typed(typed) => match &*typed.pat {
                Pat::Ident(pattern) => Some((&pattern.ident, &*typed.ty)),
                _ => None,
            },
            FnArg::Receiver(_) => None,
        };
        let parameters = function.sig.inputs.iter().map(|argument| {
            parameter(argument).ok_or_else(|| Error::new(argument.span(), "give each parameter a plain name"))
        });
        let (names, types) = parameters.collect::<Result<_>>()?;
        let ReturnType::Type(_, result) = &function.sig.output else {
            return Err(Error::new(function.sig.ident.span(), "an operation returns its exact answer"));
        };
        let known = inside_known(result);
        Ok(Self { names, types, answer: known.unwrap_or(result), is_partial: known.is_some() })
    }
}

fn inside_known(result: &Type) -> Option<&Type> {
    let Type::Path(path) = result else { return None };
    match &path.path.segments.last().filter(|last| last.ident == "Known")?.arguments {
        PathArguments::AngleBracketed(inside) => match inside.args.first()? {
            GenericArgument::Type(answer) => Some(answer),
            _ => None,
        },
        _ => None,
    }
}

/// The type with some of its words replaced.
fn replaced(tokens: Tokens, words: &[&str], by: &Tokens) -> Tokens {
    let replace = |token| match token {
        TokenTree::Ident(word) if words.iter().any(|known| word == known) => by.clone(),
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), replaced(group.stream(), words, by)).into_token_stream()
        }
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

/// A declared type, as a closure over the subject's integer type `T` sees it.
fn given(declared: &Type) -> Tokens {
    match &*declared.to_token_stream().to_string().replace(' ', "") {
        "&Int" => quote!(T),
        "&[Int]" => quote!(::std::vec::Vec<T>),
        _ => replaced(declared.to_token_stream(), &["Int"], &quote!(T)),
    }
}

pub(crate) fn declare(options: &Options, function: &ItemFn, meaning: &str, is_ours: bool) -> Result<Tokens> {
    let signature = Signature::of(function)?;
    if let Some(stray) = options.moduli.iter().find(|modulus| !signature.names.contains(modulus)) {
        return Err(Error::new(stray.span(), "no parameter has this name"));
    }
    let constant = options.name.as_ref().map_or_else(|| function.sig.ident.to_string(), LitStr::value);
    let constant = format_ident!("{}", constant.to_uppercase());
    let visibility = if is_ours { quote!(pub) } else { function.vis.to_token_stream() };
    let allowance = is_ours.then(|| quote!(#[allow(unsafe_code)]));
    let record = record(options, function, &signature, meaning);
    let methods =
        methods(function, &signature, &constant, is_ours, &format!("{meaning}\n\n{}", asked_when(options)));
    Ok(quote! {
        #[doc(hidden)]
        #visibility static #constant: ::porism_laws::__private::Operation = #record;
        #allowance
        const _: () = {
            #[::porism_laws::__private::linkme::distributed_slice(::porism_laws::__private::OPERATIONS)]
            #[linkme(crate = ::porism_laws::__private::linkme)]
            static OPERATION: ::porism_laws::__private::Op = &#constant;
        };
        #methods
    })
}

fn asked_when(options: &Options) -> String {
    Some(options.domain())
        .filter(|domain| !domain.is_empty())
        .map_or(String::new(), |domain| format!("Only for {domain}."))
}

/// Binds each parameter's name to its value in `request`.
fn bindings(Signature { names, types, .. }: &Signature<'_>) -> Tokens {
    quote! {
        let arguments = &mut __::Arguments::of(request);
        #(#[allow(unused_variables)] let #names: #types = __::Argument::take(arguments);)*
    }
}

fn record(options: &Options, function: &ItemFn, signature: &Signature<'_>, meaning: &str) -> Tokens {
    let Signature { names, types, answer, is_partial } = signature;
    let (method, bind, domain) = (&function.sig.ident, bindings(signature), options.domain());
    let Options { bounded, searches, names: [plain, words, guesses], .. } = options;
    let name = options.name.as_ref().map_or_else(|| method.to_string(), LitStr::value);
    let meaning = meaning.split_whitespace().collect::<Vec<_>>().join(" ");
    let kinds = names.iter().zip(types).map(|(name, kind)| match options.moduli.contains(name) {
        true => quote!(__::Kind::Modulus),
        false => quote!(<#kind as __::Argument<'_>>::KIND),
    });
    let passed =
        types.iter().filter(|kind| kind.to_token_stream().to_string() != "Width").map(|kind| given(kind));
    let returned = given(answer);
    let closure = quote!(#method|#(#passed),*| -> #returned).to_string();
    let needs = options.needs.as_ref().map_or(quote!(|_| true), |needs| quote!(|request| { #bind #needs }));
    let size = options.size.as_ref().map_or(quote!(None), |size| quote!(Some(|request| { #bind #size })));
    let fits = options
        .fits
        .as_ref()
        .map_or(quote!(|_, _| true), |fits| quote!(|request, range| { #bind __::apply(range, #fits) }));
    let exact = if *is_partial { quote!(#method(#(#names),*)?) } else { quote!(#method(#(#names),*)) };
    let exact = quote!(<#answer as __::Answer>::reply::<::porism_laws::Int>(#exact, &|n| n));
    let is_right = match &options.accepts {
        Some(accepts) => quote!(::core::convert::Into::into(__::apply(answer, #accepts))),
        None => quote!(Some(<#answer as __::Answer>::read(#exact).is_ok_and(|exact| exact == answer))),
    };
    quote! {{
        use ::porism_laws::__private as __;
        __::Operation {
            name: #name,
            meaning: #meaning,
            declared_at: (::core::file!(), ::core::line!()),
            parameters: &[#(__::Parameter { name: ::core::stringify!(#names), kind: #kinds }),*],
            shape: <#answer as __::Answer>::SHAPE,
            is_optional: <#answer as __::Answer>::IS_OPTIONAL,
            names: &[#(#plain),*],
            words: &[#(#words),*],
            guesses: &[#(#guesses),*],
            may_search: #searches,
            is_bounded: #bounded,
            domain: #domain,
            closure: #closure,
            needs: #needs,
            fits: #fits,
            size: #size,
            definition: |request| { #bind Some(#exact) },
            accepts: |request, reply| {
                #bind
                let Ok(answer) = <#answer as __::Answer>::read(reply) else { return Some(false) };
                #is_right
            },
        }
    }}
}

/// The method by which a law asks, and that by which a closure is offered. Another crate gets them through traits.
fn methods(
    function: &ItemFn,
    signature: &Signature<'_>,
    constant: &Ident,
    is_ours: bool,
    docs: &str,
) -> Tokens {
    let Signature { names, types, answer, .. } = signature;
    let (method, bind, count) = (&function.sig.ident, bindings(signature), names.len());
    // A subject may answer a count with any integer at all.
    let read = replaced(answer.to_token_stream(), &["u32", "i8", "f32", "f64"], &quote!(::porism_laws::Int));
    // A closure knows the width of its own type.
    let passed = names.iter().zip(types).filter(|(_, kind)| kind.to_token_stream().to_string() != "Width");
    let (passed, givens): (Vec<&Ident>, Vec<_>) = passed.map(|(name, kind)| (*name, given(kind))).unzip();
    let returned = given(answer);
    let ask =
        quote!(fn #method(&self, #(#names: #types),*) -> ::core::result::Result<#read, ::porism_laws::Stop>);
    let offer = quote!(fn #method(self, function: impl Fn(#(#givens),*) -> #returned + Send + Sync + 'static) -> Self);
    let asking = quote! {{
        use ::porism_laws::__private as __;
        let mut request = __::Request::new(&#constant, ::std::vec::Vec::with_capacity(#count));
        #(__::Argument::put(#names, &mut request);)*
        <#answer as __::Answer>::read(self.ask(request)?)
    }};
    let offering = quote! {{
        use ::porism_laws::__private as __;
        self.offer(&#constant, move |request, import, export| {
            #bind
            <#answer as __::Answer>::reply(function(#(__::Argument::give(#passed, import)),*), export)
        })
    }};
    if is_ours {
        return quote! {
            impl ::porism_laws::Calculator { #[doc = #docs] pub #ask #asking }
            #[allow(clippy::should_implement_trait, clippy::wrong_self_convention)]
            impl<T: 'static> ::porism_laws::Operations<T> { #[doc = #docs] pub #offer #offering }
        };
    }
    let capitalised = |word: &str| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
    };
    let title: String = method.to_string().split('_').map(capitalised).collect();
    let (asks, offers, visibility) =
        (format_ident!("Ask{title}"), format_ident!("Offer{title}"), &function.vis);
    quote! {
        /// Lets a law ask a subject for this operation.
        #visibility trait #asks { #[doc = #docs] #ask; }
        impl #asks for ::porism_laws::Calculator { #ask #asking }
        /// Lets a closure be offered as this operation.
        #[allow(clippy::wrong_self_convention)]
        #visibility trait #offers<T> { #[doc = #docs] #offer; }
        impl<T: 'static> #offers<T> for ::porism_laws::Operations<T> { #offer #offering }
    }
}

#![doc = include_str!("../README.md")]

mod bounds;

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Error, Fields, Ident, Member, Type, parse_macro_input};

use crate::bounds::{Derived, bounded};

/// Copies each field with its own `try_deep_clone`, and stops at the first refusal.
///
/// Each field needs the trait, and so does each type parameter that one names. A parameter that is bound by
/// `Allocator`, `Growth`, `BuildHasher`, `Keying` or `Compare` needs only `Clone`.
#[proc_macro_derive(DeepClone)]
pub fn deep_clone(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(&parse_macro_input!(input), Derived::DeepClone)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

/// Adds up the `deep_heap_bytes` of the fields.
///
/// Each field needs the trait, and so does each type parameter that one names, unless it is bound by
/// `Allocator`, `Growth`, `BuildHasher`, `Keying` or `Compare`.
#[proc_macro_derive(HeapSize)]
pub fn heap_size(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(&parse_macro_input!(input), Derived::HeapSize)
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

/// A struct, or one variant of an enum.
struct Variant<'a> {
    path: TokenStream,
    fields: &'a Fields,
}

impl Variant<'_> {
    /// Each field's name, the variable that it is bound to, and its type.
    fn parts(&self) -> impl Iterator<Item = (Member, Ident, &Type)> {
        self.fields.members().zip(self.fields).enumerate().map(|(position, (member, field))| {
            let span = Span::mixed_site().located_at(field.ty.span());
            (member, format_ident!("__field{position}", span = span), &field.ty)
        })
    }

    /// This variant's arm of a `match *self`.
    fn arm(&self, derived: Derived, home: &str) -> TokenStream {
        let path = &self.path;
        let bindings = self.parts().map(|(member, variable, _)| quote!(#member: ref #variable));
        // Each call stands at its field's type, so that an error about the trait does.
        let calls = self.parts().map(|(member, variable, ty)| {
            let home = Ident::new(home, ty.span());
            match derived {
                Derived::DeepClone => quote_spanned! {ty.span()=>
                    #member: <#ty as ::#home::DeepClone>::try_deep_clone(#variable)?,
                },
                Derived::HeapSize => quote_spanned! {ty.span()=>
                    .saturating_add(<#ty as ::#home::HeapSize>::deep_heap_bytes(#variable))
                },
            }
        });
        let result = match derived {
            Derived::DeepClone => quote!(::core::result::Result::Ok(#path { #(#calls)* })),
            Derived::HeapSize => quote!(0_usize #(#calls)*),
        };
        quote!(#path { #(#bindings),* } => #result,)
    }
}

fn variants(input: &DeriveInput) -> Result<Vec<Variant<'_>>, Error> {
    match &input.data {
        Data::Struct(data) => Ok(vec![Variant { path: quote!(Self), fields: &data.fields }]),
        Data::Enum(data) => Ok(Vec::from_iter(data.variants.iter().map(|variant| {
            let name = &variant.ident;
            Variant { path: quote!(Self::#name), fields: &variant.fields }
        }))),
        Data::Union(data) => Err(Error::new(
            data.union_token.span,
            "a union does not tell which field it holds: implement the trait by hand",
        )),
    }
}

/// The user's name for a crate that has the traits. The core goes first, since a library that builds on it
/// may have the facade only for its tests.
fn home_of_the_traits() -> String {
    let found =
        ["cont-core", "cont"].into_iter().find_map(|package| match crate_name(package).ok()? {
            FoundCrate::Name(name) => Some(name),
            FoundCrate::Itself => Some(package.replace('-', "_")),
        });
    found.unwrap_or_else(|| "cont".into())
}

fn expand(input: &DeriveInput, derived: Derived) -> Result<TokenStream, Error> {
    let (variants, home) = (variants(input)?, home_of_the_traits());
    let arms = variants.iter().map(|variant| variant.arm(derived, &home));
    let home = format_ident!("{home}");
    let (the_trait, signature) = match derived {
        Derived::DeepClone => (
            quote!(::#home::DeepClone),
            quote!(try_deep_clone(&self) -> ::core::result::Result<Self, ::#home::Error>),
        ),
        Derived::HeapSize => {
            (quote!(::#home::HeapSize), quote!(deep_heap_bytes(&self) -> ::core::primitive::usize))
        }
    };
    let fields = variants.iter().flat_map(|variant| variant.fields).map(|field| &field.ty);
    let generics = bounded(input, fields, derived, &the_trait);
    let (parameters, arguments, conditions) = generics.split_for_impl();
    let name = &input.ident;
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #the_trait for #name #arguments #conditions {
            fn #signature {
                match *self { #(#arms)* }
            }
        }
    })
}

//! What a derived impl asks of the type's parameters.
//!
//! Bounds on the fields' types would be exact, but on a recursive type they form a cycle, which the compiler
//! rejects. So the parameters are bound, as std's derives do, each by the part that it plays.

use proc_macro2::TokenStream;
use syn::visit::{self, Visit};
use syn::{
    DeriveInput, Generics, Ident, TraitBound, TraitBoundModifier, Type, TypeParamBound, TypePath,
    WherePredicate, parse_quote,
};

/// A container clones a parameter with one of these bounds by `Clone`, and does not measure it.
const SETTINGS: [&str; 5] = ["Allocator", "Growth", "BuildHasher", "Keying", "Compare"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Derived {
    DeepClone,
    HeapSize,
}

/// The generics of `input`, with what `the_trait` needs for `fields`.
pub(crate) fn bounded<'a>(
    input: &'a DeriveInput,
    fields: impl Iterator<Item = &'a Type>,
    derived: Derived,
    the_trait: &TokenStream,
) -> Generics {
    let mut generics = input.generics.clone();
    let conditions = &mut generics.make_where_clause().predicates;
    for field in fields {
        let mut named = Named { input, parameters: Vec::new(), itself: false };
        named.visit_type(field);
        for parameter in named.parameters {
            let has =
                |test: fn(&TraitBound) -> bool| bounds_of(&input.generics, parameter).any(test);
            // A setting that is a field of its own is asked for the trait, like any field.
            let setting =
                has(is_setting) && !matches!(field, Type::Path(path) if path == parameter);
            conditions.extend::<Option<WherePredicate>>(match derived {
                Derived::HeapSize if setting => None,
                Derived::DeepClone if setting => {
                    Some(parse_quote!(#parameter: ::core::clone::Clone))
                }
                // `DeepClone` is for sized types, so only the pointer around this one can have it.
                Derived::DeepClone if has(is_maybe_sized) => {
                    (!named.itself).then(|| parse_quote!(#field: #the_trait))
                }
                _ => Some(parse_quote!(#parameter: #the_trait)),
            });
        }
    }
    generics
}

fn is_setting(bound: &TraitBound) -> bool {
    bound.path.segments.last().is_some_and(|last| SETTINGS.iter().any(|name| last.ident == name))
}

fn is_maybe_sized(bound: &TraitBound) -> bool {
    matches!(bound.modifier, TraitBoundModifier::Maybe(_))
}

/// The traits that `parameter` is bound by, beside its name or after `where`.
fn bounds_of<'a>(
    generics: &'a Generics,
    parameter: &'a TypePath,
) -> impl Iterator<Item = &'a TraitBound> {
    let declared =
        generics.type_params().filter(|declared| parameter.path.is_ident(&declared.ident));
    let conditions = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let later = conditions.filter_map(move |condition| match condition {
        WherePredicate::Type(condition) => {
            matches!(&condition.bounded_ty, Type::Path(path) if path == parameter)
                .then_some(&condition.bounds)
        }
        _ => None,
    });
    declared.map(|declared| &declared.bounds).chain(later).flatten().filter_map(|bound| match bound
    {
        TypeParamBound::Trait(bound) => Some(bound),
        _ => None,
    })
}

/// What one field's type names.
struct Named<'a> {
    input: &'a DeriveInput,
    /// Type parameters, and associated types of them.
    parameters: Vec<&'a TypePath>,
    /// Whether it names the type that is being derived for.
    itself: bool,
}

impl Named<'_> {
    fn is_parameter(&self, name: &Ident) -> bool {
        self.input.generics.type_params().any(|parameter| parameter.ident == *name)
    }

    /// `T`, `T::Item` or `<T as Iterator>::Item`.
    fn starts_at_a_parameter(&self, ty: &TypePath) -> bool {
        match &ty.qself {
            Some(qself) => {
                matches!(&*qself.ty, Type::Path(inner) if self.starts_at_a_parameter(inner))
            }
            None => {
                ty.path.leading_colon.is_none() && self.is_parameter(&ty.path.segments[0].ident)
            }
        }
    }
}

impl<'a> Visit<'a> for Named<'a> {
    fn visit_type_path(&mut self, ty: &'a TypePath) {
        let Some(last) = ty.path.segments.last() else { return };
        self.itself |= last.ident == self.input.ident || last.ident == "Self";
        if self.starts_at_a_parameter(ty) {
            self.parameters.push(ty);
        } else if last.ident != "PhantomData" {
            visit::visit_type_path(self, ty);
        }
    }

    /// A reference has both traits, whatever it refers to.
    fn visit_type_reference(&mut self, _: &'a syn::TypeReference) {}
}

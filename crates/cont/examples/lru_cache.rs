//! A cache of rendered pages, limited by their bytes. One large page evicts many small ones, and one that is larger
//! than the whole cache is served without being kept.

use std::num::NonZeroUsize;

use cont::{HeapSize, LruCache, Rejected};

const LIMIT: NonZeroUsize = NonZeroUsize::new(64 << 10).unwrap();

fn render(path: &str) -> String {
    let paragraphs = match path {
        "/report" => 1500,
        "/archive" => 9000,
        _ => 40,
    };
    format!("<p>{path} in words</p>").repeat(paragraphs)
}

/// The two strings and what they own, so that an empty page counts too.
fn weigh(path: &String, page: &String) -> usize {
    2 * size_of::<String>() + path.deep_heap_bytes() + page.deep_heap_bytes()
}

fn main() {
    let mut pages = LruCache::with_weigher(LIMIT, weigh);
    let articles = (0..200).flat_map(|number| ["/".to_owned(), format!("/article/{number}")]);
    let requests = articles.chain(["/report", "/archive", "/"].map(String::from));

    let (mut hits, mut evictions, mut sent) = (0, 0, 0);
    for path in requests {
        if let Some(page) = pages.get(&path) {
            (hits, sent) = (hits + 1, sent + page.len());
            continue;
        }
        let page = render(&path);
        sent += page.len();
        if let Err(Rejected { value: (path, page), .. }) =
            pages.try_put_with(path, page, |_, _| evictions += 1)
        {
            println!("{path} is not kept: it has {} bytes", page.len());
        }
        assert!(pages.weight() <= LIMIT.get());
    }

    assert!(pages.contains("/") && pages.contains("/report") && !pages.contains("/archive"));
    println!("{sent} bytes sent, with {hits} hits and {evictions} evictions");
    println!("{} pages are kept, in {} of {LIMIT} bytes", pages.len(), pages.weight());
}

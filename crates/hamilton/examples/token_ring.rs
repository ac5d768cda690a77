//! Lays a token ring over a cabled network that has no ring: each machine passes the token to one that is
//! at most three cables away.

use itertools::Itertools;
use petgraph::graphmap::UnGraphMap;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let network: UnGraphMap<&str, ()> = UnGraphMap::from_edges([
        ("gateway", "lab"),
        ("gateway", "office"),
        ("gateway", "store"),
        ("lab", "scope"),
        ("lab", "kiln"),
        ("office", "printer"),
        ("store", "scanner"),
    ]);
    for hop in hamilton::graph_cycle(&network)?.hops() {
        println!("{:>8} passes to {:<8} along {}", hop.start(), hop.end(), hop.vertices().iter().join(" - "));
    }
    Ok(())
}

//! Hamiltonian paths and cycles in the cube of any connected graph, in linear time.

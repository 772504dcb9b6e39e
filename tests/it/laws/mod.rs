mod demand;
mod non_laws;
mod part_types;
mod shapes;
mod tools;

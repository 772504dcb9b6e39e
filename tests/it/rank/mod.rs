mod flat;
mod hereditary;
mod limits;
mod paper;
mod reference;

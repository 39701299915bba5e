//! A case of vectors: their basis by each route, their syzygies and, if they are homogeneous, their resolution.
//!
//! Singular gets a shifted order or Schreyer's as term over position, on vectors whose entries are multiplied by a
//! monomial for each position. The shifts are powers of one more variable t.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::time::Duration;

use escalier::{
    Algorithm, AnyModuleOrder, BettiTable, Field, FreeModule, ModuleMap, ModuleMonomial,
    ModuleOrder, Monomial, Options, Order, PolynomialRing, PositionOverTerm, Random, SchreyerOrder,
    ShiftedOrder, Submodule, TermOverPosition, Vector,
};
use itertools::Itertools;

use crate::case::{Case, between, one_in};
use crate::family;
use crate::singular::Singular;
use crate::trial::{CERTIFIED_PERIOD, Outcome};

const TIME_LIMIT: Duration = Duration::from_millis(500);
const LARGEST_RANK: usize = 3;

/// An order that the engine does not know: position over term, with the last position largest.
#[derive(Debug)]
struct LastFirst;

impl ModuleOrder for LastFirst {
    fn compare(&self, order: &Order, a: ModuleMonomial, b: ModuleMonomial) -> Ordering {
        a.position
            .cmp(&b.position)
            .then_with(|| order.compare(a.exponents, b.exponents))
    }
}

/// One module order in our terms and in Singular's.
struct Orders {
    kind: &'static str,
    ours: AnyModuleOrder,
    singular: String,
    /// The monomial that multiplies each position for Singular.
    factors: Vec<String>,
}

/// Why a case ends without agreement.
enum Stop {
    PassedOver(&'static str),
    Fault(String),
}

impl From<&'static str> for Stop {
    fn from(why: &'static str) -> Self {
        Self::PassedOver(why)
    }
}

impl From<escalier::Error> for Stop {
    fn from(error: escalier::Error) -> Self {
        if error.is_limit() {
            Self::PassedOver("we passed a limit")
        } else {
            Self::Fault(format!("the error `{error}`"))
        }
    }
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), Stop> {
    if holds {
        Ok(())
    } else {
        Err(Stop::Fault(fault()))
    }
}

impl Orders {
    fn draw<F: Field>(
        case: &Case,
        ring: &PolynomialRing<F>,
        rank: usize,
        random: &mut Random,
    ) -> escalier::Result<Self> {
        let inner = format!("{},lp(1)", case.order.singular_with_sizes(case.variables));
        let plain = |kind, ours, singular| Self {
            kind,
            ours,
            singular,
            factors: vec!["1".into(); rank],
        };
        Ok(match random.below(6) {
            0 | 1 => plain("top", TermOverPosition.into(), format!("{inner},c")),
            2 => plain("pot", PositionOverTerm.into(), format!("c,{inner}")),
            3 => plain("the user's", LastFirst.into(), format!("C,{inner}")),
            4 => {
                let shifts = (0..rank)
                    .map(|_| between(0, 3, random) as i64)
                    .collect_vec();
                let degree = vec!["1"; case.variables + 1].join(",");
                Self {
                    factors: shifts.iter().map(|shift| format!("t^{shift}")).collect(),
                    ..plain(
                        "shifted",
                        ShiftedOrder::new(shifts, TermOverPosition).into(),
                        format!("a({degree}),{inner},c"),
                    )
                }
            }
            _ => {
                let mut monomial = || -> Monomial {
                    (0..case.variables)
                        .map(|_| random.below(3) as u32)
                        .collect()
                };
                let leads: Vec<_> = (0..rank)
                    .map(|_| ring.polynomial([(monomial(), ring.base().one())]))
                    .try_collect()?;
                let factors = leads.iter().map(ToString::to_string).collect();
                let order = SchreyerOrder::new(&Submodule::of_ideal(&ring.ideal(leads)?)?)?;
                Self {
                    factors,
                    ..plain("Schreyer's", order.into(), format!("{inner},c"))
                }
            }
        })
    }
}

struct Trial<'a, F: Field> {
    case: &'a Case,
    submodule: Submodule<F>,
    singular: &'a mut Singular,
}

pub fn compare<F: Field>(case: &Case, field: F, singular: &mut Singular) -> Outcome {
    let (ring, _) = case.system(field);
    let mut random = case.random.clone();
    let rank = between(1, LARGEST_RANK, &mut random);
    let is_homogeneous = one_in(2, &mut random);
    let orders = Orders::draw(case, &ring, rank, &mut random).expect("the order is valid");
    let module = FreeModule::new(&ring, rank, orders.ours.clone()).expect("the order fits");
    let vectors = family::vectors(&ring, rank, is_homogeneous, &mut random);
    let vectors = vectors
        .iter()
        .map(|entries| module.vector(entries).expect("the entries fit"));
    let submodule = module.submodule(vectors).expect("the vectors fit");
    let mut trial = Trial {
        case,
        submodule,
        singular,
    };
    let mut run = || {
        trial.compare_bases(&orders)?;
        let syzygy_count = trial.compare_syzygies()?;
        if is_homogeneous {
            trial.compare_resolutions(syzygy_count)
        } else {
            Ok(())
        }
    };
    match run() {
        Ok(()) => Outcome::Agreed(vec![
            format!("field: {}", case.field_name),
            format!("order: {}", case.order.kind()),
            format!("module order: {}", orders.kind),
            format!("rank: {rank}"),
            format!("homogeneous: {is_homogeneous}"),
        ]),
        Err(Stop::PassedOver(why)) => Outcome::PassedOver(why),
        Err(Stop::Fault(fault)) => Outcome::Failed(format!(
            "# Case {}, under {} and {}: {fault}\n{}{}",
            case.number,
            case.order.ours,
            orders.ours,
            ring.system_header(),
            trial.submodule.generators().iter().format(",\n")
        )),
    }
}

/// The statement that defines a module of this `name` with the generators of `submodule`.
fn definition<F: Field>(name: &str, submodule: &Submodule<F>) -> String {
    let rank = submodule.module().rank();
    let vectors = submodule
        .generators()
        .iter()
        .map(ToString::to_string)
        .pad_using(1, |_| "0".into());
    format!(
        "module {name} = {}; attrib({name}, \"rank\", {rank});\n",
        vectors.format(",\n")
    )
}

impl<F: Field> Trial<'_, F> {
    fn options(&self) -> Options {
        let options = Options::new()
            .with_seed(self.case.number % 4)
            .with_timeout(TIME_LIMIT);
        options.with_certify(self.case.number.is_multiple_of(CERTIFIED_PERIOD))
    }

    /// The integers that some `statements` print, which have our generators as the module M, under grevlex.
    fn integers(&mut self, statements: &str) -> Result<Vec<i64>, Stop> {
        let statements = definition("M", &self.submodule) + statements;
        let answer = self.singular.ask(
            &statements,
            "dp,c",
            "",
            self.case,
            self.submodule.module().ring(),
        )?;
        let integers: Result<_, _> = answer.split(',').map(str::parse).collect();
        Ok(integers.unwrap_or_else(|_| panic!("Singular answered\n{answer}\nto\n{statements}")))
    }

    fn compare_bases(&mut self, orders: &Orders) -> Result<(), Stop> {
        let module = self.submodule.module();
        let rank = module.rank();
        let statements = format!(
            "{}ideal D = {}; matrix E[{rank}][{rank}]; int i; int j; for (i = 1; i <= {rank}; i++) {{ E[i,i] = D[i]; }}\n\
             module G = std(module(E * matrix(M, {rank}, ncols(M)))); string text = \"0\";\n\
             for (j = 1; j <= ncols(G); j++) {{ for (i = 1; i <= {rank}; i++) {{\n\
             text = text + \",\" + string(subst(G[j][i] / D[i], t, 1)); }} }} text; kill i, j, text;",
            definition("M", &self.submodule),
            orders.factors.join(","),
        );
        let entries = self.singular.polynomials(
            &statements,
            &orders.singular,
            ",t",
            self.case,
            module.ring(),
        )?;
        let mut expected = Vec::new();
        for entries in entries[1..].chunks(rank) {
            let vector = module.vector(entries)?;
            if let Some(inverse) = vector
                .leading_coefficient()
                .and_then(|c| module.ring().base().inverse(c))
            {
                expected.push(vector.checked_mul(&module.ring().constant(inverse))?);
            }
        }
        for algorithm in [Algorithm::Auto, Algorithm::F4, Algorithm::Buchberger] {
            let basis = match self
                .submodule
                .groebner_basis_with(&self.options().with_algorithm(algorithm))
            {
                Err(error) if error.is_limit() && algorithm != Algorithm::Auto => continue,
                other => other?,
            };
            let is_equal =
                basis.len() == expected.len() && basis.vectors().all(|g| expected.contains(&g));
            require(is_equal, || {
                format!(
                    "{algorithm:?} gives {}, not {expected:?}",
                    basis.vectors().format(", ")
                )
            })?;
        }
        Ok(())
    }

    /// Ours and Singular's must generate each other. It tells how many we have.
    fn compare_syzygies(&mut self) -> Result<usize, Stop> {
        let ours = self.submodule.syzygies(&self.options())?;
        let test =
            "module S = syz(M); string(size(reduce(S, std(O))), \",\", size(reduce(O, std(S))));";
        let strangers = self.integers(&(definition("O", &ours) + test))?;
        require(strangers == [0, 0], || {
            format!("the syzygies {ours} are not Singular's")
        })?;
        Ok(ours.generators().len())
    }

    fn compare_resolutions(&mut self, syzygy_count: usize) -> Result<(), Stop> {
        // The number of minimal syzygies, and then each Betti number after its index and degree.
        let integers = self.integers(
            "intvec zeros = 0:nrows(M); attrib(M, \"isHomog\", zeros); intmat B = betti(mres(M, 0)); int i; int j;\n\
             string text = string(size(minbase(syz(M))));\n\
             for (j = 1; j <= ncols(B); j++) { for (i = 1; i <= nrows(B); i++) { if (B[i,j] != 0) {\n\
             text = text + \",\" + string(intvec(j - 1, i + j - 2 + attrib(B, \"rowShift\"), B[i,j])); } } }\n\
             text; kill zeros, B, i, j, text;",
        )?;
        let expected = integers[1..]
            .chunks(3)
            .map(|entry| (entry[0] as usize, entry[1], entry[2] as usize))
            .collect_vec();
        require(integers[0] as usize == syzygy_count, || {
            format!("{syzygy_count} syzygies, not {}", integers[0])
        })?;

        let graded = self.submodule.with_order(TermOverPosition)?;
        let resolution = graded.resolution(&self.options())?;
        for table in [
            &graded.betti_table(&self.options())?,
            resolution.betti_table(),
        ] {
            require(table.entries().eq(expected.iter().copied()), || {
                format!("{table:?}, not {expected:?}")
            })?;
        }
        check_maps(resolution.maps())?;
        if graded.module().rank() == 1 {
            let ring = graded.module().ring();
            let ideal = ring.ideal(graded.generators().iter().flat_map(Vector::entries))?;
            let series = ideal.hilbert_series(&self.options())?;
            let numerator = series
                .numerator()
                .map(|(degree, c)| (degree as i64, c.try_into().unwrap_or(0)));
            require(
                numerator.eq(alternating_sums(resolution.betti_table())),
                || "another Hilbert series".into(),
            )?;
        }
        Ok(())
    }
}

/// The `maps` must compose to zero, and have no unit entry.
fn check_maps<F: Field>(maps: &[ModuleMap<F>]) -> Result<(), Stop> {
    for (index, map) in maps.iter().enumerate() {
        for column in map.image().generators() {
            let is_minimal = column
                .entries()
                .iter()
                .all(|entry| entry.degree() != Some(0));
            require(is_minimal, || format!("the column {column} has a unit"))?;
            if let Some(before) = index.checked_sub(1) {
                require(maps[before].apply(column)?.is_zero(), || {
                    format!("the column {column} is no relation")
                })?;
            }
        }
    }
    Ok(())
}

/// The terms of the numerator of the Hilbert series that a `table` gives.
fn alternating_sums(table: &BettiTable) -> BTreeMap<i64, i64> {
    let mut sums = BTreeMap::new();
    for (index, degree, count) in table.entries() {
        *sums.entry(degree).or_default() += (-1i64).pow(index as u32) * count as i64;
    }
    sums.retain(|_, sum| *sum != 0);
    sums
}

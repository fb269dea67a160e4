//! A trained model, and the file that holds it.

mod extras;
mod file;
mod installed;
mod sections;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use extras::Extras;
#[cfg(feature = "train")]
pub(crate) use extras::OwnProfile;
#[cfg(feature = "cli")]
pub(crate) use file::check_writable;
pub(crate) use file::{read_file, write_atomically};
#[cfg(feature = "train")]
pub(crate) use file::{seal, unseal};
pub(crate) use installed::locate;

use self::sections::{Reader, Writer, encode, inconsistent};
use crate::Result;
use crate::parser::confidence::Calibration;
use crate::parser::extract::{Patterns, Tagset, TreebankGrammar};
use crate::parser::lr::{ActionId, Listed, Origin, Shortlists, Table, Units};
use crate::parser::rank::lexical::Network;
use crate::parser::rank::{Counts, SimpleTagger};

pub(crate) const MAX_NETWORKS: usize = 8;

/// Variants are stored by their place here, so a new one goes at the end.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Rankers {
    Counts(Counts, SimpleTagger),
    /// One network, or several that were trained apart and vote.
    Lexical(Vec<Network>),
}

impl Rankers {
    /// The one whose encoder the annotator reads.
    pub(crate) fn first_network(&self) -> Option<&Network> {
        match self {
            Self::Counts(..) => None,
            Self::Lexical(networks) => networks.first(),
        }
    }

    /// That of each direction of that encoder, or 0 if there is none.
    pub(crate) fn state_width(&self) -> usize {
        self.first_network().map_or(0, |it| it.weights.shape.lstm)
    }
}

/// What training found out, for people to read.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Provenance {
    pub(crate) facts: Vec<(String, String)>,
    /// The commonest first.
    pub(crate) conflicts: Vec<Conflict>,
}

/// The usual action for some state and lookahead, another, and how often that other was right.
pub(crate) type Conflict = (ActionId, ActionId, u32);

#[cfg(feature = "train")]
impl Provenance {
    pub(crate) fn note(&mut self, name: &str, value: impl ToString) {
        self.facts.push((name.to_owned(), value.to_string()));
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) provenance: Provenance,
    pub(crate) tagset: Tagset,
    pub(crate) grammar: TreebankGrammar,
    /// With the states that training entered most. Each worker adds to a copy of its own.
    pub(crate) table: Table,
    pub(crate) shortlists: Arc<Shortlists>,
    pub(crate) rankers: Rankers,
    pub(crate) calibration: Option<Calibration>,
    pub(crate) extras: Extras,
}

/// What every model has. In `postcard`, it is the payload of format 1.
type Core = (Provenance, Tagset, Patterns, Vec<Origin>, Listed, Rankers);

/// A model as it is stored, and not yet checked.
struct Parts {
    core: Core,
    signatures: Option<Vec<u64>>,
    calibration: Option<Calibration>,
    extras: Extras,
}

impl Parts {
    fn of_tuple(version: u32, payload: &[u8]) -> Option<Self> {
        let (core, rest) = postcard::take_from_bytes(payload).ok()?;
        let (signatures, calibration) = match version {
            1 => rest.is_empty().then_some(None)?,
            _ => Some(postcard::from_bytes(rest).ok()?),
        }
        .unzip();
        Some(Self {
            core,
            signatures,
            calibration,
            extras: Extras::default(),
        })
    }

    fn of_sections(payload: &[u8]) -> Result<Self> {
        let mut sections = Reader::new(payload)?;
        Ok(Self {
            core: (
                sections.required("provenance")?,
                sections.required("tags")?,
                sections.required("grammar")?,
                sections.required("states")?,
                sections.required("shortlists")?,
                sections.required("rankers")?,
            ),
            signatures: sections.optional("signatures")?,
            calibration: sections.optional("calibration")?,
            extras: Extras::read(sections)?,
        })
    }
}

impl Model {
    /// The oldest that can hold it, so that earlier releases read all that they can.
    pub(crate) fn format_version(&self) -> u32 {
        match self.calibration {
            _ if !self.extras.is_empty() => 3,
            Some(_) => 2,
            None => 1,
        }
    }

    /// The table with all its stored states built.
    #[cfg(feature = "cli")]
    pub(crate) fn built_table(&self) -> Result<Table> {
        let table = Table::with_states(Units::new(&self.grammar.grammar), self.table.origins());
        table.ok_or_else(|| inconsistent("table"))
    }

    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let (version, table) = (self.format_version(), &self.table);
        let core = (
            &self.provenance,
            &self.tagset,
            &self.grammar.patterns,
            table.origins(),
            &self.shortlists.listed,
            &self.rankers,
        );
        let payload = match (version, &self.calibration) {
            (1, _) => encode(&core),
            (2, Some(calibration)) => encode(&(core, table.signatures(), calibration)),
            (_, calibration) => {
                let mut sections = Writer::default();
                sections.required("provenance", &core.0);
                sections.required("tags", &core.1);
                sections.required("grammar", &core.2);
                sections.required("states", &core.3);
                sections.required("shortlists", &core.4);
                sections.required("rankers", &core.5);
                sections.required("signatures", &table.signatures());
                sections.optional("calibration", calibration.as_ref());
                self.extras.write(&mut sections);
                sections.finish()
            }
        };
        file::seal(version, &payload)
    }

    pub(crate) fn from_bytes(bytes: &[u8]) -> Result<Self> {
        let (version, payload) = file::unseal(bytes)?;
        Self::from_payload(version, payload)
    }

    /// It is neither summed nor copied, so most of its pages are read only when a word needs them.
    /// A test checks its sum.
    #[cfg(feature = "english")]
    pub(crate) fn english() -> Self {
        let embedded = || &include_bytes!("../../../models/english.bin")[..];
        let bytes = crate::parser::rank::lexical::EMBEDDED.get_or_init(embedded);
        let (version, payload) = file::unseal_unchecked(bytes);
        Self::from_payload(version, payload).expect("the embedded model is valid")
    }

    fn from_payload(version: u32, payload: &[u8]) -> Result<Self> {
        let Parts {
            core: (provenance, tagset, patterns, origins, listed, rankers),
            signatures,
            calibration,
            extras,
        } = match version {
            1 | 2 => Parts::of_tuple(version, payload).ok_or_else(|| inconsistent("layout"))?,
            _ => Parts::of_sections(payload)?,
        };
        if calibration.is_some_and(|it| !it.is_valid()) {
            return Err(inconsistent("calibration"));
        }
        let grammar = TreebankGrammar::new(patterns).ok_or_else(|| inconsistent("grammar"))?;
        let units = Units::new(&grammar.grammar);
        let table = match signatures {
            Some(signatures) => Table::awaiting(units, origins, &signatures),
            None => Table::with_states(units, &origins),
        };
        let table = table.ok_or_else(|| inconsistent("table"))?;
        if !tagset.is_valid(grammar.terminals()) {
            return Err(inconsistent("tag set"));
        }
        let shortlists = Shortlists::new(listed, &table, grammar.terminals());
        let shortlists = Arc::new(shortlists.ok_or_else(|| inconsistent("table"))?);
        let mut conflicts = provenance.conflicts.iter();
        if conflicts.any(|it| it.0.max(it.1).index() >= table.units.actions.len()) {
            return Err(inconsistent("list of conflicts"));
        }
        let fits = match &rankers {
            Rankers::Counts(_, tagger) => tagger.is_valid(tagset.len()),
            Rankers::Lexical(networks) => {
                let is_valid = |network: &Network| network.is_valid(tagset.len(), &table);
                (1..=MAX_NETWORKS).contains(&networks.len()) && networks.iter().all(is_valid)
            }
        };
        if !fits {
            return Err(inconsistent("ranker"));
        }
        extras.check(rankers.state_width())?;
        Ok(Self {
            provenance,
            tagset,
            grammar,
            table,
            shortlists,
            rankers,
            calibration,
            extras,
        })
    }
}

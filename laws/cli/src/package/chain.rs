//! A short program over a package's objects, beside the exact numbers that they should hold.

use std::sync::Arc;

use porism_laws::Int;

use super::calls::{Argument, Calls, Handle};
use super::form::{Carrier, Form, Question, Source, base};
use super::kind::{Kind, Realm};
use super::meaning::{Expected, Gives, Traits};

/// Beyond this size, reading the other objects again would cost more than the step.
const REREAD_BITS: u64 = 20_000;

/// Where an object came from: a step, and one of its arguments or else one of its outputs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Origin {
    pub(super) step: usize,
    pub(super) place: usize,
    pub(super) is_output: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Link {
    Fresh,
    /// That very object.
    Same(Origin),
    /// One that is made afresh, with the value of that.
    Equal(Origin),
}

#[derive(Clone)]
pub(super) struct Step {
    pub(super) form: Arc<Form>,
    /// Those of a linked argument are overwritten.
    pub(super) numbers: Vec<Int>,
    /// One for each slot.
    pub(super) links: Vec<Link>,
}

impl Step {
    pub(super) fn fresh(form: &Arc<Form>, numbers: Vec<Int>) -> Self {
        Self { form: Arc::clone(form), numbers, links: vec![Link::Fresh; form.slots.len()] }
    }
}

#[derive(Clone)]
pub(super) struct Register {
    pub(super) origin: Origin,
    pub(super) handle: Handle,
    pub(super) kind: Arc<Kind>,
    pub(super) parts: Vec<Int>,
    /// Whether it may be another register too, as the greater of two numbers is, and so must not be changed.
    is_frozen: bool,
}

#[derive(Clone)]
pub(super) enum Claim {
    /// The outputs of the step hold its answer. Each is read at one of these.
    Answer(Vec<Handle>),
    /// An object still holds these parts.
    Kept(Handle, Arc<Kind>, Vec<Int>),
    /// The hashes of two objects, which follow.
    SameHash([Handle; 2], [Handle; 2]),
}

/// A step as it will be asked.
#[derive(Clone)]
pub(super) struct Planned {
    pub(super) step: Step,
    pub(super) question: Question,
    /// The call of its door.
    pub(super) call: usize,
    pub(super) claims: Vec<Claim>,
    /// The first call of the next step.
    pub(super) end: usize,
}

#[derive(Clone, Default)]
pub(super) struct Chain {
    pub(super) steps: Vec<Planned>,
    pub(super) calls: Calls,
    pub(super) registers: Vec<Register>,
    /// The calls that made the arguments.
    pub(super) operands: Vec<usize>,
    /// Whether the last step may leave no object to go on with.
    is_closed: bool,
}

impl Chain {
    /// `None` if some step may not be asked, or is heavier than `most` bits.
    pub(super) fn of(steps: impl IntoIterator<Item = Step>, most: u64) -> Option<Self> {
        let mut chain = Self::default();
        steps.into_iter().try_for_each(|step| chain.push(step, most))?;
        Some(chain)
    }

    pub(super) fn weight(&self) -> u64 {
        self.steps.iter().map(|planned| planned.question.weight).max().unwrap_or(0)
    }

    pub(super) fn is_at_edge(&self) -> bool {
        // What an earlier step gave is no input.
        let is_given = |planned: &Planned| {
            let fresh = planned
                .step
                .form
                .slots
                .iter()
                .zip(&planned.step.links)
                .filter(|(_, link)| **link == Link::Fresh);
            planned.question.traits.meets(Traits::MODULUS_ONE)
                || fresh.flat_map(|(slot, _)| &slot.parts).any(|&part| planned.step.numbers[part] <= 0)
        };
        // Nor is what a later step compares it with.
        let is_input =
            |(place, planned): &(usize, &Planned)| *place == 0 || planned.step.form.makes_objects();
        self.steps.iter().enumerate().filter(is_input).any(|(_, planned)| is_given(planned))
    }

    /// The step to blame once none can be dropped: one that aliases, or else the first, whose result was wrong inside.
    pub(super) fn culprit(&self) -> usize {
        self.steps.iter().position(|planned| planned.question.traits.includes(Traits::ALIASED)).unwrap_or(0)
    }

    fn register(&self, origin: Origin) -> Option<usize> {
        self.registers.iter().position(|register| register.origin == origin)
    }

    /// Gives the linked arguments their values.
    fn resolve(&self, step: &mut Step) -> Option<()> {
        let mut modulus: Option<Int> = None;
        for (place, (slot, link)) in step.form.slots.iter().zip(&step.links).enumerate() {
            let (Link::Same(origin) | Link::Equal(origin)) = *link else { continue };
            let parts = if origin.step == self.steps.len() {
                let twin = &step.form.slots[origin.place];
                (twin.carrier == slot.carrier)
                    .then(|| twin.parts.iter().map(|&part| step.numbers[part].clone()).collect())?
            } else {
                let register = &self.registers[self.register(origin)?];
                let is_changed = step.form.is_in_place(place) || step.form.spoils;
                let is_fit =
                    slot.carrier.kind() == Some(&register.kind) && !(is_changed && register.is_frozen);
                let is_apart = register.kind.realm == Realm::Residues
                    && modulus.replace(register.parts[1].clone()).is_some_and(|m| m != register.parts[1]);
                (!is_apart && (is_fit || matches!(link, Link::Equal(_)))).then(|| register.parts.clone())?
            };
            slot.parts.iter().zip(parts).for_each(|(&part, n)| step.numbers[part] = n);
        }
        let fitted = step.form.fit(step.numbers.clone());
        let linked = step.form.slots.iter().zip(&step.links).filter(|(_, link)| **link != Link::Fresh);
        let is_intact =
            linked.flat_map(|(slot, _)| &slot.parts).all(|&part| fitted[part] == step.numbers[part]);
        step.numbers = fitted;
        is_intact.then_some(())
    }

    /// Adds a step, unless it may not be asked.
    pub(super) fn push(&mut self, mut step: Step, most: u64) -> Option<()> {
        self.resolve(&mut step).filter(|()| !self.is_closed)?;
        let (form, index) = (Arc::clone(&step.form), self.steps.len());
        let mut question = form.question(&step.numbers, most)?;
        let (mut arguments, mut used) = (Vec::new(), Vec::new());
        for (place, (slot, link)) in form.slots.iter().zip(&step.links).enumerate() {
            let parts: Vec<_> = slot.parts.iter().map(|&part| step.numbers[part].clone()).collect();
            let register = match (&slot.carrier, link) {
                (Carrier::Plain(plain), _) => {
                    let base = base(&step.numbers);
                    let value = if form.is_padded && place == 0 {
                        plain.write_padded(&parts[0], base)?
                    } else {
                        plain.write(&parts, base, None)
                    };
                    arguments.push(Argument::Plain(value));
                    used.push(None);
                    continue;
                }
                // The earlier slot may have been fitted to another number, as a count is.
                (_, Link::Same(origin)) => {
                    self.register(*origin).filter(|&at| self.registers[at].parts == parts)?
                }
                (Carrier::Object(kind), _) => {
                    let Argument::Earlier(handle) = kind.maker.build(&parts, &mut self.calls) else {
                        return None;
                    };
                    let origin = Origin { step: index, place, is_output: false };
                    self.operands.push(handle.call);
                    self.registers.push(Register {
                        origin,
                        handle,
                        kind: Arc::clone(kind),
                        parts,
                        is_frozen: false,
                    });
                    self.registers.len() - 1
                }
            };
            question.traits.set(Traits::ALIASED, used.contains(&Some(register)));
            if let Some(maker) = self.steps.get_mut(self.registers[register].origin.step) {
                maker.question.traits.set(Traits::REUSED, true);
            }
            arguments.push(Argument::Earlier(self.registers[register].handle));
            used.push(Some(register));
        }
        arguments.extend(form.fixed.iter().cloned().map(Argument::Plain));
        let call = self.calls.push(form.door, arguments).call;
        let claims = self.observe(&step, &question, call, &used);
        self.steps.push(Planned { step, question, call, claims, end: self.calls.0.len() });
        Some(())
    }

    /// Reads the outputs, keeps those that are objects, and reads all other objects again.
    fn observe(
        &mut self,
        step: &Step,
        question: &Question,
        call: usize,
        used: &[Option<usize>],
    ) -> Vec<Claim> {
        let (form, mut reads, mut claims) = (&step.form, Vec::new(), Vec::new());
        let mut others: Vec<_> = (0..self.registers.len()).collect();
        self.is_closed = form.spoils
            || form.meaning.gives == Gives::Real
            || !matches!(question.expected, Expected::Numbers(_));
        for (place, output) in form.outputs.iter().enumerate() {
            let changed = if let Source::Slot(slot) = output.source { used[slot] } else { None };
            let item = if let Source::Item(item) = output.source { Some(item) } else { None };
            let handle = changed.map_or(Handle { call, item }, |register| self.registers[register].handle);
            others.retain(|&other| Some(other) != changed);
            reads.push(
                output.carrier.kind().map_or(handle, |kind| kind.reader.build(handle, &mut self.calls)),
            );
            let (Carrier::Object(kind), Expected::Numbers(answer)) = (&output.carrier, &question.expected)
            else {
                continue;
            };
            let mut parts: Vec<_> = output.parts.iter().map(|&part| answer[part].clone()).collect();
            match kind.realm {
                Realm::Residues => parts.extend(step.numbers.last().cloned()),
                Realm::Fractions if parts.len() == 1 => parts.push(Int::ONE),
                _ => {}
            }
            self.is_closed |= kind.has_signed_zero && parts[0].is_zero();
            if let Some(hash) =
                kind.hash.filter(|_| question.weight < 1000 && !self.is_closed && form.number.is_some())
            {
                let Argument::Earlier(twin) = kind.maker.build(&parts, &mut self.calls) else { continue };
                let hashes =
                    [handle, twin].map(|object| self.calls.push(hash, vec![Argument::Earlier(object)]));
                claims.push(Claim::SameHash(hashes, [handle, twin]));
            }
            if let Some(register) = changed {
                self.registers[register].parts = parts;
            } else if !(0..used.len()).any(|slot| form.is_in_place(slot)) {
                let mut is_frozen = false;
                for &operand in used.iter().flatten() {
                    let is_twin = self.registers[operand].parts == parts;
                    self.registers[operand].is_frozen |= is_twin;
                    is_frozen |= is_twin;
                }
                let origin = Origin { step: self.steps.len(), place, is_output: true };
                self.registers.push(Register { origin, handle, kind: Arc::clone(kind), parts, is_frozen });
            }
        }
        let is_reread =
            !form.spoils && question.weight < REREAD_BITS && question.expected != Expected::Nothing;
        for register in others.iter().map(|&other| &self.registers[other]).filter(|_| is_reread) {
            let read = register.kind.reader.build(register.handle, &mut self.calls);
            claims.push(Claim::Kept(read, Arc::clone(&register.kind), register.parts.clone()));
        }
        claims.insert(0, Claim::Answer(reads));
        claims
    }
}

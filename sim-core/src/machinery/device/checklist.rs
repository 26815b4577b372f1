//! What BTH-1 asks of a device that no calculation can settle.

use super::{Component, Machinery};
use crate::input::Input;

/// Something that a device has, which brings items to its checklist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Input)]
pub(crate) enum Feature {
    /// Sheaves and wire rope.
    Sheaves,
    /// A drive of any kind.
    Drive,
    /// Gears or a reducer.
    Gears,
    /// Bearings.
    Bearings,
    /// Shafts.
    Shafts,
    /// Bolts and screws.
    Fasteners,
    /// Electric power or controls.
    Electric,
    /// Electric motors or brakes.
    Motors,
    /// An electromagnet.
    Magnet,
    /// A powered vacuum system.
    Vacuum,
    /// Batteries.
    Battery,
}

/// One thing for a qualified person to confirm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChecklistItem {
    /// Its paragraphs in ASME BTH-1-2005.
    pub clause: &'static str,
    /// What must be so.
    pub text: &'static str,
}

use Feature::{Battery, Bearings, Drive, Electric, Fasteners, Gears, Magnet, Motors, Shafts, Sheaves, Vacuum};

#[rustfmt::skip]
const ALWAYS: [(&str, &str); 6] = [
    ("1-2, 1-4.1", "A qualified person has designed it, and it is marked, tested and inspected to ASME B30.20."),
    ("1-4.5, 1-4.6", "Each metal is to a written specification, and the welding is to AWS D14.1."),
    ("2-1.1 to 2-1.3", "Its Design Category and Service Class suit its use, and are marked on it."),
    ("2-1.4", "Heat, cold, dust, damp and corrosion beyond the ordinary are allowed for."),
    ("3-1.5, 3-5.2", "Curved members, and stress raisers under repeated load, have been assessed."),
    ("3-5.1", "Impact stays within 50 % of the load in Category A and 100 % in B, or has its own factor."),
];

#[rustfmt::skip]
const ITEMS: [(Feature, &str, &str); 37] = [
    (Drive, "4-1.2", "Parts whose failure would drop the load also meet chapter 3; jams and a locked rotor are allowed for."),
    (Sheaves, "4-2.1, 4-2.4, 4-2.5", "Sheaves are of a specified material, on a removable shaft, and can be lubricated."),
    (Sheaves, "4-2.6, 4-2.7", "Grooves are smooth and flared, rims run true, and a guard keeps the rope in."),
    (Sheaves, "4-3.1 to 4-3.3", "The rope suits lifting, its environment, and any hoist that it is reeved with."),
    (Sheaves, "4-3.5", "The rope's ends cannot come free in use."),
    (Sheaves, "4-3.6", "Clips are drop-forged, with the saddle on the live rope, and are retightened after first loading."),
    (Drive, "4-4.1, 4-4.4", "Belts and chains can be adjusted, and the drive can be lubricated and inspected."),
    (Drive, "4-4.2, 4-4.3", "Bought-in parts are specified, and stay within their makers' ratings in the worst case."),
    (Drive, "4-4.5, 4-5.8, 4-7.3", "Moving parts are guarded or out of reach; a guard that serves as a step bears 200 lb (91 kg)."),
    (Gears, "4-5.1, 4-5.2, 4-5.6", "Gears are specified for the Service Class, of AGMA quality 5 or better, and none is split."),
    (Gears, "4-5.5", "Bevel and worm gears are rated by their maker, with back-driving considered."),
    (Gears, "4-5.7, 4-5.9", "Gears can be lubricated and inspected; a reducer is oil-tight, with a drain and a level check."),
    (Bearings, "4-6.1, 4-6.5", "Bearings are specified, can be lubricated, and are sealed against dirt and leaks."),
    (Shafts, "4-7.1, 4-7.2", "Shafts are of a suitable material, and aligned as the makers of what they join require."),
    (Shafts, "4-7.4", "Keys, holes, fits and fillets are designed for the worst load."),
    (Shafts, "4-7.7", "Shafts are stiff enough for the mechanism to work without undue wear."),
    (Fasteners, "4-8.1, 4-8.2, 4-8.6", "Fasteners bear their grade marks; critical ones are A325, A490, SAE 5 or 8, or equal."),
    (Fasteners, "4-8.4, 4-8.5", "Fasteners are locked against vibration, and tightened by an accepted method."),
    (Electric, "5-1.2, 5-1.3", "The equipment meets NFPA 70, and its power and control supplies are specified."),
    (Motors, "5-2.1", "Motors are reversible and totally enclosed, on rolling bearings, and suit the number of starts."),
    (Motors, "5-2.3, 5-2.4, 5-2.6", "Temperature rise and voltage meet NEMA MG 1, and insulation is of class B or better."),
    (Motors, "5-2.5", "Wherever the load could drive back, there is a brake that a spring sets and power releases."),
    (Electric, "5-3.1", "The place of the operator's controls is specified."),
    (Electric, "5-3.2", "Releasing the load takes two hands, or is locked out while the load hangs."),
    (Electric, "5-3.3, 5-3.5", "Controls spring back to off, but for those of a magnet or vacuum, which stay put."),
    (Electric, "5-3.6, 5-3.7", "Each control is labelled, and switches and sensors are shielded from knocks."),
    (Motors, "5-4.1 to 5-4.3", "A qualified person has chosen the controls, and they are placed and guarded for their use."),
    (Motors, "5-4.4, 5-4.5", "Contactors and inverters are sized for the duty; reversing contactors are interlocked both ways."),
    (Magnet, "5-4.6", "The magnet's controller meets ASME B30.20."),
    (Motors, "5-4.7", "Any rectifier bears the stalled current, and a silicon one has surge suppressors."),
    (Electric, "5-4.8, 5-4.9", "Panels are enclosed to NEMA ICS 6, and branch circuits have overcurrent protection."),
    (Electric, "5-5", "The device is grounded, and its electronics are shielded from interference as needed."),
    (Electric, "5-6.1", "There is a power disconnect, on the device or on the hoist."),
    (Vacuum, "5-6.2", "An outside supply has its own lockable switch, ahead of the hoist's disconnect."),
    (Magnet, "5-6.3, 5-6.4", "The magnet has its own lockable switch ahead of the hoist's, or at its generator, and can be discharged."),
    (Battery, "5-7.1, 5-7.2", "The battery's state is shown, and a wet cell's housing is vented."),
    (Battery, "5-7.3", "Running on a backup battery gives a warning that is both heard and seen."),
];

impl Feature {
    /// Whether having it means having `other` too.
    fn implies(self, other: Self) -> bool {
        self == other
            || matches!(
                (self, other),
                (Gears | Shafts | Motors, Drive) | (Motors | Magnet | Vacuum | Battery, Electric)
            )
    }
}

/// What is left to confirm of a device with this machinery, or with none, in the order of the standard.
pub fn checklist(machinery: Option<&Machinery>) -> Vec<ChecklistItem> {
    let has =
        machinery.iter().flat_map(|own| own.parts.values().map(Component::feature).chain(own.features.iter().copied()));
    let has: Vec<_> = has.collect();
    let items = ITEMS.iter().filter(|(feature, ..)| has.iter().any(|own| own.implies(*feature)));
    let items = ALWAYS.into_iter().chain(items.map(|&(_, clause, text)| (clause, text)));
    items.map(|(clause, text)| ChecklistItem { clause, text }).collect()
}

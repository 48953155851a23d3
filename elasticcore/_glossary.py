"""The terms of art, each explained once, for the tooltips, the report and `docs/glossary.md`."""

TERMS = {
    "PP": "Ordinary seismic: a pressure (P) wave goes down, and reflects back up as a P wave.",
    "PS": "Converted-wave seismic: a P wave goes down, and reflects back up as a shear (S) wave. "
    "It takes three-component sensors, on land or on the seabed.",
    "SS": "Seismic with a shear wave both down and up. It is seldom recorded.",
    "Vp/Vs": "The P velocity over the S velocity. Sand, and above all gas sand, has a lower ratio "
    "than shale.",
    "Zone": "The prepared logs under study: the reservoir with the rock above and below it.",
    "Target": "The reservoir: a top and a base inside the zone.",
    "Survey": "What the seismic is taken to be, for PP and for PS: wavelet, signal-to-noise, "
    "angles and pick error.",
    "Isochron": "The traveltime between two reflections. The PP and PS isochrons of one interval "
    "give its average Vp/Vs.",
    "Pick error": "The error in an isochron that is picked on seismic, in ms.",
    "AVO": "Amplitude versus offset: how a reflection changes with its angle of incidence. It "
    "tells of shear velocity and pore fluid.",
    "AVO class": "The kind of response at the top of a sand: I is hard, II is faint, III is soft "
    "and brightens with angle, and IV is soft and dims with angle.",
    "Linear form": "An approximation to the exact reflection coefficient that holds for small "
    "contrasts, such as Aki-Richards or Shuey. AVO analysis fits one to the data.",
    "Intercept and gradient": "A PP reflection's strength at 0°, and how fast that changes with "
    "the square of the sine of the angle.",
    "Critical angle": "The angle past which no P wave enters a faster layer. No linear form has a "
    "value beyond it.",
    "Gather": "The traces of one place at a range of angles.",
    "Stack": "The mean of a gather's traces.",
    "Wavelet": "The pulse that each reflection makes in the seismic. Its frequencies set the "
    "thinnest bed that can be seen.",
    "Signal-to-noise": "The RMS amplitude of the reflections over that of the noise, on each trace "
    "of a gather with one every 2°. The noise has the wavelet's spectrum.",
    "Tuning": "The brightening of a bed so thin that the reflections from its top and base merge.",
    "Impedance": "Velocity times density: Zp for P waves, and Zs for S waves. A change in it "
    "makes a reflection.",
    "Pseudo S impedance": "Ẑs, which is Vs times density to a power near 1. An inversion of a "
    "near-angle PS stack returns it.",
    "Contrast": "The change in a property across an interface, over its mean: ΔVp/Vp, ΔVs/Vs or "
    "Δρ/ρ, where ρ is density.",
    "Rss(0)": "The reflection coefficient that an SS wave would have at 0°. It measures the change "
    "in S impedance, and can be estimated from PS.",
    "Inversion": "Working out the rock's velocities and density from its seismic.",
    "Background": "The smooth model, taken from the well, that an inversion starts from. Seismic "
    "holds no frequencies that low.",
    "Well tie": "The match of a synthetic trace, made from the logs, to the real one at the well.",
    "Registration": "Matching each PS reflection to its PP partner. PS arrives later, by an amount "
    "that Vp/Vs sets, and it has a phase and a gain of its own.",
    "Static": "A delay of a whole trace, in ms. Slow, soft ground near the receivers gives PS "
    "large ones.",
    "Checkshot": "A traveltime measured from the surface to a known depth in the well.",
    "Drift": "The time that checkshots give less the time that the sonic log gives.",
    "Backus average": "The one velocity that a long seismic wave sees in a stack of thin layers.",
    "Fluid substitution": "Working out, by Gassmann's equation, what the logs would read with "
    "another fluid in the pores.",
    "Patchy saturation": "Gas or oil that lies in patches, not finely mixed with the brine. The "
    "rock then softens by degrees, where a fine mix softens it with the first few percent of gas.",
    "Overlap": "The share of two cases' amplitudes that cannot be told apart. At 0% every call is "
    "right, at 20% one in ten is wrong, and 100% is the toss of a coin.",
    "Fluid term": "Russell's f: the part of the rock's stiffness to P waves that the pore fluid "
    "adds.",
    "γ²dry": "The square of the Vp/Vs that the rock would have with empty pores: 2.333 in clean "
    "sand and 3.333 in shale. At 2 the fluid term is λ, and at 1.333 it is K.",
    "α²M": "The fluid term by Biot and Gassmann's theory. α is how much softer the dry rock is "
    "than its grains, and M the stiffness of the fluid in its pores.",
    "Elastic impedance": "EI, the impedance that explains the PP reflections at one angle, as Zp "
    "does at 0°. Extended elastic impedance, EEI, does so for any mix of intercept and gradient.",
    "χ": "The angle that mixes intercept and gradient in EEI: 0° is the intercept alone, and 90° "
    "the gradient alone. It is not an angle of incidence.",
    "ε and δ": "Thomsen's measures of anisotropy in flat-lying rock such as shale. ε is how much "
    "faster a P wave is along the beds than across them, and δ is the same near the vertical.",
    "λρ and μρ": "Lamé's two moduli, each times density. Gas lowers λρ and leaves μρ nearly alone.",
    "Sw": "Water saturation: the share of the pores that holds water, not oil or gas.",
    "Bad hole": "A stretch where the borehole is washed out, so that its logs, density above all, "
    "are not those of the rock.",
    "RMS": "Root mean square: the typical size of a signal or an error.",
}


def explain(*terms: str) -> str:
    """Join the glossary's entries for these terms into one tooltip."""
    return "\n\n".join(f"{term}: {TERMS[term]}" for term in terms)

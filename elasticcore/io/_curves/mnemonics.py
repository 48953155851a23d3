"""The names that contractors, software and textbooks give to curves.

Within a role the usual choice comes first. Names are in lower case, with no punctuation.
"""

P_SLOWNESS = """
    dtco dtc dt dtp dt4p ac dtcomp dtcr dtct dtrp dttp dtln dtlf dtl dtbc dtcc dtcm dtpm dtmp dtca
    dt24 dt24qi dtcqi dtpqi dt35 dt57 batc actc acco bhc bhcdt sonic son soni sonl acoustic delt
    deltat deltatp deltatc itt dtcu dtcx dtmon dtcmon mdt dtxc dtpmono dtcomono hdt mcdt slowness
    slow slop pslow pson psonic дт дтп дтр ак hac hrac bcsl dt4c dtcs dtcw dtpw ak tp tc taup дтp
"""
P_VELOCITY = """
    vp velp pvel vco vcomp velc vpwave pwave pwavel pwv vpw alpha pvelocity vel velocity velo vint
    vp0 vpv
"""
S_SLOWNESS = """
    dtsm dts dtsh dt4s acs dtshear dt2 dt1 dt2r dt1r dt2t dt1t dtsd dtsr dtrs dtts dtsfast dtsf
    dtfast dtsmfast dtshfast dtsx dtsy dtxx dtyy dtx dty dtsxx dtsyy dtsqi dt24s dt24sqi dtsslow
    dtss dtslow dtsmslow dtshslow dtsc dtsu dtsmon bats deltats sslow slos sson ssonic sdts dtshr
    dtsw sac дтс дтs ts taus
"""
S_VELOCITY = (
    "vs vels svel vshear vswave swave swv vsw beta svelocity vs0 vsv vs1 vs2 vsfast vsslow shear"
)
DENSITY = """
    rhob rhoz rho den zden dens density zdnc denb rho8 hrho hrhob robb robu rob idro dldn sbd2 sbd
    sbdc bdcm bdcfm bden bdens aldcdlc alcdlc denc cden cdl fdc rhobc rhoc rhobulk denbulk bulkden
    bulkdens hden hrom rhl rhox desl ldens gra bd densite densidad densidade dichte rohdichte
    tetthet dichtheid densita ггкп ггк ggkp пл rhon rhoi rohb robl zdl hrob denl wbd
"""
DEPTH = """
    md dept depth depthmd welldepth mdepth tdep dep dpt dpth mdrkb mdkb mdrt ahd dmea depmd mbsf
    profundidad profundidade prof profondeur profondita tiefe teufe dybde dyp djup diepte глуб
"""
TVD = """
    tvd tvdkb tvdrkb tvdrt tvdbrt tvddf dtvd tvdepth dver tvdss sstvd tvdmsl tvdbml tvdgl zloc z
    zcoord subsea
"""
GAMMA_RAY = """
    gr gammaray gamma sgr ecgr hsgr grc gredtc ehgr hgr grd grs gam gamm gamn grgc grax gram grafm
    grcfm grma grarc gsgr idgr dgrc sgrc ngr cgr hcgr grr grto гк gk
"""
POROSITY = """
    phit phie porosity phi por poro port pore tpor epor pige pign phif phitot phieff porosite
    porosidad porosidade porositat кп
"""
SHALE_VOLUME = "vsh vshale vcl vclay vshgr vclgr vwcl vsha volshale volclay vdcl кгл"
WATER_SATURATION = "sw swt swe suwi swarchie swa sweff swtot кв"
CALIPER = """
    cali caliper calliper hcal cal cals cald calx caly cal1 cal2 calp calr caln calc lcal clcd clpr
    cal3 c1 c2 c13 c24 hd hd1 hd2 hdar ucav adia acal cadf dcav holediameter holediam
    boreholediameter boreholesize kaliber kaliper calibre caliber дс кав кавернометрия
"""
BIT_SIZE = """
    bs bit bitsize bitsz bitsiz bsize bsz bits bitdia bitdiam bitdiameter drillbitsize holesize
    nominalholesize дн dном
"""
DENSITY_CORRECTION = """
    drho hdra zcor dcor drh drhob drhb drho8 hdrh hdrb densitycorrection dencorrection
    bulkdensitycorrection rhobcorrection rhocorrection deltarho deltarhob dcorr zcorr dden iddr sco2
    scor drhm drhl corr
"""
WELL = """
    well wellname wellbore wellborename wlbname wlbwellborename wellid wellidentifier uwi borehole
    boreholename boreholeid hole holeid bhid wellno wellnumber apinumber pozo poco puits bohrung
    brønn скважина
"""
FORMATION = """
    formation formationname fm fmname formations formationtop formationtops top tops topname topn
    surface surfacename pick picks pickname marker markername horizon horizonname zone zonename
    zones lsuname stratunit stratigraphicunit stratigraphy lithostrat member unitname layer group
    formacion formacao formasjon пласт
"""

#: Names that begin like a wanted curve, or are described like one, and are something else.
LOOKALIKES = """
    drho drh dcor zcor hdra dldc rhoma rhomaa rhom rhof rhofl rhog rhgf rhga rhow rhosh dtst dtstl
    dt3 dt3r dtma dtmaa dtf dtfl dtm dtmud vpvs vsvp dtrat pr nphi npor tnph cnc phin dphi dpor phid
    sphi spor phis sxo swirr swir bvw twt owt tt tti time etim
"""

#: Other quantities. A heading with one of these words is not a main log, whatever else it holds.
OTHER_QUANTITIES = """
    res resis resist resistivity rdep rdeep rmed rsha rshal rxo rxoz rt rd rs rm rw rmf rmic ild ilm
    lld lls msfl sfl sflu sfla rild rilm hrd hrm rla hlld hlls cond conductivity cild sp ssp perm
    permeability kair kh kv klink klinkenberg kint ktim ksdr kgas temp temperature bht press
    pressure pres pe pef pefz rop wob rpm torque tens tension ecd mw mudweight spp flow susc
    susceptibility mag magnetic salinity sal toc pota thor uran potassium thorium uranium
    spontaneous volt voltage current gain hv neutron neu neut cnl cncf dcal lith lithology facies
    poisson young youngs ai si ip zp zs inc incl inclination azi azim azimuth dip easting northing
    latitude longitude xloc yloc stoneley grain matrix mud fluid impedance modulus ratio пс бк ик
"""
#: These rule a name out only as its first word, since "res" or "dip" may also qualify it.
LOOSE_QUANTITIES = "res rs rm rd rt si sp ai mag pe dip neu lith flow pres kh kv"
#: These turn up by chance in other names. Beside an unknown word, they count only with a unit.
WEAK_NAMES = "ac ak bd son gra rob rhl cdl fdc itt mdt sac alpha beta slow delt tp tc ts dep prof"

# Words that qualify a name, as in RHOB_EDIT or "predicted shear velocity".
NEUTRAL_WORDS = """
    log logs curve final fin edit edited ed edt corr corrected cor raw measured meas merged merge
    spliced splice spl composite comp cmp clean cleaned despiked qc wl wireline lwd mwd main run
    insitu in situ orig original obs observed bulk wet total effective eff of the value data wave
    waves formation rock compensated borehole hole processed ds norm hr fast slow slb depthshifted
    lsf wsf wmsf csf dsf a b kb rkb rt df below along index seafloor sample
"""
LESSER_WORDS = """
    old bak backup copy repeat rpt rep smooth smoothed sm filt filtered backus upscaled blocked avg
    mean core gas oil brine water sub frm gassmann
"""
PREDICTED_WORDS = """
    pred predicted prediction predict syn synt synth synthetic est estimated estimate model modeled
    modelled mod calc calculated computed castagna cast gardner gard greenberg gc mudrock faust han
    krief ml nn pseudo sim simulated reconstructed recon trend emp empirical
"""
#: With any of these a heading is about the curve, or about another material, and is not the curve.
OTHER_WORDS = """
    ratio matrix ma mat grain fluid fl mud mineral min max dry correction delta err error unc
    uncertainty std sd stdev sigma var diff residual flag quality qual coherence coh semblance
    stoneley st stonely tube impedance imp modulus neutron caliper count counts rms stacking nmo
    apparent fracture anisotropy aniso azimuth gradient contrast reflectivity amplitude attenuation
    bit casing shoe unit units step shift time twt owt irreducible irr flushed tool cable logging
    spectral electron cement photoelectric resistivity tension base bottom end thickness integrated
    average label projection lambda mu rate annular standoff
"""

/** The libraries that Entail can get from their makers, at the commits that it is tested against. */

export interface Preset {
  readonly name: string
  readonly title: string
  /** A repository on GitHub. */
  readonly url: string
  readonly revision: string
  /** The libraries in it, so that a failed `IMPORTING` can offer it. The first tells whether it is at hand. */
  readonly libraries: readonly string[]
  /** The preset that its theories import from. */
  readonly needs?: string
}

export const PRESETS: readonly Preset[] = [
  {
    name: 'pvs',
    title: 'PVS’s prelude and libraries, by SRI International',
    url: 'https://github.com/SRI-CSL/PVS',
    revision: 'becb015354a1a0be3e07c814c2df1de993d90505',
    libraries: ['finite_sets', 'bitvectors'],
  },
  {
    name: 'nasalib',
    title: 'NASALib, by NASA’s formal methods team and its contributors',
    url: 'https://github.com/nasa/pvslib',
    revision: '62b35bdb113849f2ed519166e8bb778be18a695f',
    libraries: `structures ACCoRD ASP Bernstein CCG LTL MetiTarski ODEs PVS0 PVSioCSV PVSioChecker PVSioIndent PVSioJSON
      PVSioKeyVal PVSioPEG PVSioRegex Riemann Sturm TRS TU_Games Tarski affine_arith algebra analysis aviation
      co_structures complex complex_ax complex_integration dL digraphs exact_real_arith extended_nnreal fast_approx
      fault_tolerance float float_bounded float_bounded_axiomatic float_ieee854 float_unbounded generic_matrices graphs
      inf_primes interval_arith ints lebesgue line_segments linear_algebra lnexp matrices measure_integration
      metric_space mult_poly mv_analysis nominal numbers orders polygon_merge polygons power probability pvsio_utils
      reals scott series sets_aux shapes sigma_set sorting topology trig vect_analysis vectors while`.split(/\s+/),
    needs: 'pvs',
  },
]

export const presetNamed = (name: string): Preset | undefined => PRESETS.find((preset) => preset.name === name)

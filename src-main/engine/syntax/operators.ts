/** The definable operators of PVS and how tightly they bind. */

// prettier-ignore
const LEVELS: readonly { left?: string; right?: string; prefix?: string; suffix?: string }[] = [
  { right: '|- |= ⊢ ⊨' },
  { right: 'IFF <=> ⇔' },
  { right: 'IMPLIES => ⇒ WHEN' },
  { right: 'OR \\/ ∨ XOR ORELSE' },
  { right: 'AND & /\\ ∧ ANDTHEN' },
  { prefix: 'NOT ~ ¬' },
  { left: '= /= ≠ ==' },
  { left: '< <= > >= << >> <<= >>= <| |>' },
  { suffix: 'WITH' },
  { suffix: 'WHERE' },
  { left: '#' },
  { left: '@@ ##' },
  { left: '⊞ ⊟ ⊠ ≁ ∼ ≃ ≅ ≇ ≈ ≉ ≍ ≎ ≏ ≐ ≗ ≙ ≡ ⋈ ≤ ≥ ≦ ≧ ≨ ≩ ≪ ≫ ≮ ≯ ≰ ≱ ≺ ≻ ◁ ▷ ∈ ∉ ∋ ⊂ ⊃ ⊄ ⊅ ⊆ ⊇ ⊏ ⊐ ⊑ ⊒ ⊊ ⊋ ' +
      '• ← ↑ → ↓ ↝ ↦ ⇐ ⇑ ⇓ ∇ ⊣ ⊥ ⊩ ◯ ★ ✠' },
  { left: '+ - ++ ~ ⊕ ⊖ ⨁ ± ∓ ∔ ⊎ ∪ ⊔ ⋁ ⋃' },
  { left: '* / ** // ⊗ ⊙ ⊘ ⊛ ⨂ ⨀ × ÷ ∩ ⊓ ⋀ ⋂ √' },
  { prefix: '- + ◯ √' },
  { left: 'O ∘' },
  { suffix: '::' },
  { prefix: '□ ◇ <>' },
  { left: '^ ^^' },
  { suffix: '` (' },
]

function levelsOf(...roles: (keyof (typeof LEVELS)[number])[]): ReadonlyMap<string, number> {
  const idsAt = (level: (typeof LEVELS)[number]): string[] => roles.flatMap((role) => level[role]?.split(' ') ?? [])
  return new Map(LEVELS.flatMap((level, i) => idsAt(level).map((id) => [id, i + 1] as const)))
}

/** Levels count from 1; a higher one binds more tightly. */
export const INFIX = levelsOf('left', 'right')
export const PREFIX = levelsOf('prefix')
export const SUFFIX = levelsOf('suffix')

export function groupsRight(level: number): boolean {
  return LEVELS[level - 1].right !== undefined
}

/** The opening and closing halves of each bracket operator, by its name: `[| a |]` applies `[||]`. */
export const BRACKETS: ReadonlyMap<string, readonly [string, string]> = new Map(
  '[||] (||) {||} 〈〉 ⟦⟧ «» ⟪⟫ ⌈⌉ ⌊⌋ ⌜⌝ ⌞⌟ \u2329\u232a'
    .split(' ')
    .map((id) => [id, [id.slice(0, id.length / 2), id.slice(id.length / 2)]]),
)

/** Operators of other notations, which PVS reads but does not declare, and what their writer most likely means. */
// prettier-ignore
const LOOKALIKES = new Map(Object.entries({
  '≥': '>=', '≧': '>=', '≤': '<=', '≦': '<=', '⊃': 'IMPLIES', '→': 'IMPLIES', '≡': 'IFF', '↔': 'IFF', '==': '=',
  '×': '*', '÷': '/', '·': '*', '⋅': '*', '∘': 'o', '**': '^', '↦': '|->',
}))

/** For a name that is not declared: advice, if it is a symbol that usually stands for one of PVS's own. */
export function lookalikeAdvice(id: string): string | undefined {
  const meant = LOOKALIKES.get(id)
  return meant && `Type ${meant} in place of '${id}'.`
}

/** The operators that form chains, as in `a < b <= c`. */
export const EQUALITIES: ReadonlySet<string> = new Set(['=', '/=', '≠'])
export const RELATIONS: ReadonlySet<string> = new Set([
  ...EQUALITIES,
  ...'< <= > >= == << >> <| |>'.split(' '),
  ...'≁∼≃≅≇≈≉≍≎≏≐≗≙≡⋈≤≥≦≧≨≩≪≫≮≯≰≱≺≻◁▷⊂⊃⊄⊅⊆⊇⊊⊋⊏⊐⊑⊒',
])

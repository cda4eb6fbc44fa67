/** The words that stand for operators in the names of TCCs and of generated formulas. Saved proofs use them. */
const WORDS = `
= equal  /= notequal  ≠ notequal  == equiv  ≡ equiv  < lessp  <= lesseqp  > greaterp  >= greatereqp
+ plus  - difference  * times  / divide  ^ caret  ~ tilde  O oh  ∘ oh  # sharp
++ doubleplus  -- doubleminus  ** doubletimes  // doubledivide  ^^ doublecaret  @@ doubleat  ## doublesharp
<< doublelessp  >> doublegreaterp  <<= doublelesseqp  >>= doublegreatereqp  <| triangleleft  |> triangleright
& and  /\\ wedge  ∧ wedge  \\/ vee  ∨ vee  ¬ not  => implies  ⇒ arimplies  <=> iff  ⇔ ariff
[] box  □ box  <> diamond  ◇ diamond  |- turnstile  ⊢ turnstile  |= models  ⊨ models
[||] specialbrackets  (||) specialparens  {||} specialbraces
≤ leq  ≥ geq  ≪ ll  ≫ gg  ≺ prec  ≻ succ  ∼ sim  ≃ simeq  ≅ cong  ≈ approx
∈ in  ∉ notin  ∋ ni  ⊂ subset  ⊃ supset  ⊆ subseteq  ⊇ supseteq  ⊏ sqsubset  ⊐ sqsupset
∪ cup  ∩ cap  ⊔ sqcup  ⊓ sqcap  ⊎ uplus  ⋃ bigcup  ⋂ bigcap  ⋁ bigvee  ⋀ bigwedge
⊕ oplus  ⊖ ominus  ⊗ otimes  ⊘ oslash  ⊙ odot  × times  ÷ div  ± pm  • bullet  ★ bigstar
← leftarrow  → rightarrow  ↑ uparrow  ↓ downarrow  ↦ mapsto  ↝ leadsto  ⊥ perp  ∇ nabla`

const BY_OPERATOR = new Map([...WORDS.matchAll(/(\S+) (\w+)/g)].map(([, operator, word]) => [operator, word]))

export function spelledOut(name: string): string {
  return BY_OPERATOR.get(name) ?? name
}

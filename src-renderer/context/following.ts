/** Keeps the open tabs on their subjects when a file, a theory or a formula gets another name. */
import type { FormulaRef, TheoryRef } from '../../shared/protocol'
import { tabs } from '../editor/tabs.svelte'
import { drafts, setDraft } from '../script/drafts.svelte'

export type Subject = TheoryRef & Partial<FormulaRef>

/** `renamed` gives what a subject is called now. */
export async function followInViews(renamed: <S extends Subject>(subject: S) => S): Promise<void> {
  const written = [...drafts.values()].flatMap(({ ref, ...draft }) => [
    setDraft(ref, undefined),
    setDraft(renamed(ref), draft),
  ])
  for (const tab of tabs.list) {
    const old = tab.props.subject as Subject | undefined
    const subject = old && renamed(old)
    if (!old || !subject || JSON.stringify(subject) === JSON.stringify(old)) continue
    // The id and the title of a view are words, then the names of its theory or its formula or both.
    const names = new Map([
      [old.theory, subject.theory],
      [old.formula, subject.formula],
    ])
    const respell = (text: string) => text.replace(/(?<=[ .])[^ .]+/g, (word) => names.get(word) ?? word)
    tabs.replace(tab.id, { ...tab, id: respell(tab.id), title: respell(tab.title), props: { ...tab.props, subject } })
  }
  await Promise.all(written)
}
